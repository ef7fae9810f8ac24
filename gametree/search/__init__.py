"""Exact searches: their definitions in numpy, and the schedules that drive the native core."""
