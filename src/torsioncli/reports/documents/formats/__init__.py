"""A document, written for the terminal or as Markdown, HTML or PDF."""
