"""The figures of a member."""
