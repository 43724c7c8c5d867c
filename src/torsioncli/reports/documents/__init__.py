"""A worked solution as a document: its numbers rounded, and its blocks in order."""
