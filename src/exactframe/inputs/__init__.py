"""Reading what people write: files, units and expressions."""
