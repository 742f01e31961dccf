"""A tree of text bound to its standard: names resolved, and values read with their units."""
