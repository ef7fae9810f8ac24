"""Rows and answers as people type them."""
