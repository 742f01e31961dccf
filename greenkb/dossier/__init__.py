"""Files to a Dossier: any format becomes one tree of text, which is then bound to a standard."""
