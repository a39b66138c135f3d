"""A model's equations in symbols: the one room that uses both a model and derive/."""
