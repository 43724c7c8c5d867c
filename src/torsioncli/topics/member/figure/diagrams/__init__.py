"""The diagrams along x."""
