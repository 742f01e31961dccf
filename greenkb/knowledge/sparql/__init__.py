"""Prepare a query for Oxigraph: refuse what would reach outside, and make its arithmetic exact."""
