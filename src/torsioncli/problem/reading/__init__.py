"""The reading of a file, from bytes to validated keys, with every fault on its line."""
