"""Trusses and frames, in the plane and in space."""
