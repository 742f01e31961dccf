"""Cases: dossiers that are kept, with their files, their rules, their review and every revision."""
