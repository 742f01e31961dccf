"""A dossier through validation and the engine to its verdicts, and the record of them."""
