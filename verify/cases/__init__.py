"""Cases with exact answers, for what no paper covers. Each module is one part of the audit."""
