"""A compiled standard: typed, frozen, and the source of every triple, shape, production and table."""
