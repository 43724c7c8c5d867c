"""What every topic draws with. matplotlib is imported only for PNG and PDF."""
