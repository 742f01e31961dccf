"""The life-cycle inventory that a dossier lists, which both its verdict and its LCA read."""
