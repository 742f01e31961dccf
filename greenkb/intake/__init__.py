"""Files and folders to the dossiers in them: each goes to the reader that its content calls for."""
