"""Typed numbers, units and expressions."""
