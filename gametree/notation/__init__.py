"""How codes, answers and rows are written, and read as people type them."""
