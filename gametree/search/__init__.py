"""Exact searches. `minimax` is the definition, and `native/` the fast core of the same search."""
