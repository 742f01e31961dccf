"""The facts of a dossier's sheets, once its standard says what each name means and which figures add up."""
