"""A dossier as the text of a form: whatever was typed or uploaded, right or wrong."""
