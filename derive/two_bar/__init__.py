"""The two-bar frame: its energy, its two members, and its equations of equilibrium."""
