"""Each recruit's list of people to reach."""
