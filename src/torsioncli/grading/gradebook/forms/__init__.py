"""What Moodle and online forms export, and where the answers are in it."""
