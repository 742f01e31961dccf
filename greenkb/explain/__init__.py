"""Verdicts in words: tables, proofs in the standard's terms, and what would pass."""
