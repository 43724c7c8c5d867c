"""Each command: its options, and the work that it does on files."""
