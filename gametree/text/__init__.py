"""Text before it belongs to a game: letters, files, JSON, tables and lists of words."""
