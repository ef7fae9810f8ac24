"""Text before it belongs to a game: letters, cells, names, and what a notebook shows."""
