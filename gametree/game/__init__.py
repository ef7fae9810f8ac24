"""Rules, scoring, and codes and answers as text."""
