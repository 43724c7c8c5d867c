"""The diagrams of a member in a terminal."""
