"""Results as tables and pages, for the terminal, calculation sheets and notebooks."""
