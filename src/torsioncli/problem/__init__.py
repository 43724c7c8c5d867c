"""A problem file: reading its YAML or TOML, the keys of every topic, its values and materials."""
