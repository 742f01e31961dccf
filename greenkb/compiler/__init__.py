"""Syntax trees to a Standard: names, types, dimensions and coverage are checked before anything runs."""
