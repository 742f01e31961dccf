"""Many dossiers: in input order, on several cores, and written out as they come."""
