"""Other layouts of a member's keys."""
