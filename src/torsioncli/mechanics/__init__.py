"""The actions, the lengthwise and beam solvers, and the fields along x. Knows no files or text."""
