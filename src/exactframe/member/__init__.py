"""One member: its section laws, its stiffness, and the values between its ends."""
