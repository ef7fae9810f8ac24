"""Strategies as data, their graphs and their verifiers. Nothing here imports a search."""
