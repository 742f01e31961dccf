"""The bytes of a file to a tree of text, or to rows of cells. Nothing here knows a standard."""
