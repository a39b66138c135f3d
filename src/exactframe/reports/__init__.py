"""Results as HTML, for calculation sheets and notebooks."""
