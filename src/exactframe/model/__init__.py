"""The description of a frame or a reliability problem."""
