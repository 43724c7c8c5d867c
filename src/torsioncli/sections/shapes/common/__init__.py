"""What several shapes share: the base classes, and the readers of walls and parts."""
