"""One straight member: its equation, solutions and stiffness."""
