"""The stress across a section."""
