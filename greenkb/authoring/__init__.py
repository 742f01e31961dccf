"""The tools of a standard's author: check, test, fmt, diff and the language server."""
