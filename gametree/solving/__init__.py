"""`solve`: picks the search, holds it to its limits, and keeps what it finds."""
