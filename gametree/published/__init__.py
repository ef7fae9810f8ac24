"""Values from the literature, and the check against them. No search imports this."""
