"""Measurements of speed and memory. Run them with `python3 run.py benchmark`."""
