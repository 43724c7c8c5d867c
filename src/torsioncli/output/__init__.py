"""Tables, JSON and CSV, diagrams and worked solutions."""
