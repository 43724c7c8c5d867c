"""The loads of a member as typed, resolved to point loads and distributed loads."""
