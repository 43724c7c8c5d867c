"""Reading YAML and TOML, the pydantic models, and resolving them to a Structure."""
