"""The rules, scoring, and the alphabet that spells codes."""
