"""A game in progress: the secrets left, advice, and conflicts between rows."""
