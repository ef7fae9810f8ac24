"""The cache: its records, its database, and the merging of two."""
