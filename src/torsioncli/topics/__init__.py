"""A folder for each kind of problem. `problem.topic` finds one by name, and imports it on use."""
