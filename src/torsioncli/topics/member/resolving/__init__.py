"""The keys of a member, resolved to a Structure in plain SI."""
