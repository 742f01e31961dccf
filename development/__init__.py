"""Tools for those who work on greenkb itself. The wheel does not carry them."""
