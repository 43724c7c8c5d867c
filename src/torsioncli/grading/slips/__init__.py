"""Common mistakes, found by solving again with each one made."""
