"""The member in elevation, with its supports and loads."""
