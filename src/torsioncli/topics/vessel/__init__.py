"""Pressure vessels: thin and thick cylinders and spheres, and rings that are shrunk together."""
