"""The notes and warnings on a member."""
