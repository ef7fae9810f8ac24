"""Certificates, and their checkers. Nothing here comes from the search."""
