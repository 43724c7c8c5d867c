"""The buckling of one strut, in any structure: its keys, the column curves, and its check."""
