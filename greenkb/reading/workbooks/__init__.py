"""Workbooks: each format gives its cells as stored, and `visible` turns those into what a person sees."""
