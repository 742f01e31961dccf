"""SHACL shapes for the data of each standard, and the validation of a dossier against them."""
