"""The steps that find twists, deflections and elongations."""
