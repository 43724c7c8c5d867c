"""Stress and strain at a point: the tensor, Hooke's law and the criteria of failure."""
