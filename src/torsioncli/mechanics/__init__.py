"""Sections, the shaft and beam solvers, and fields along x. Knows no files, units or text."""
