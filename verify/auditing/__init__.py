"""What the audit works with: printed values, verdicts, the record and the results."""
