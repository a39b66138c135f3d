"""The whole equilibrium path of a frame, with displacements and rotations of any size."""
