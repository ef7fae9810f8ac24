"""The rows of a game that is under way, as files."""
