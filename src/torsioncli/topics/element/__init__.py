"""Stress and strain at a point. A topic that gives such a point builds on `point`."""
