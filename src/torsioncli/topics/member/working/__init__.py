"""The worked solution of a member."""
