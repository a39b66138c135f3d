"""Written by `exactframe derive` from the equations in derive/."""
