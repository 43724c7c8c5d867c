"""Trusses and frames, solved by equilibrium first and then by the force method."""
