"""Bending of a member: its statics, its compatibility and its elastic curve, in both planes."""
