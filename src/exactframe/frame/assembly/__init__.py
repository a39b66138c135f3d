"""From a model to its equations, and their first-order solution. Every analysis starts here."""
