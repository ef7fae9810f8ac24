"""Rules, weights and positions as plain values. Nothing here reads or writes text, or a file.

Codes and answers come in their one standard form, and are only compared and numbered.
"""
