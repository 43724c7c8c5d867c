"""The keys of a truss or a frame, read into plain SI."""
