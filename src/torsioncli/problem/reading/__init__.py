"""From the bytes of a file to validated keys, with every fault on its line."""
