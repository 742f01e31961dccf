"""Find standards by name, and compile each only when it is asked for."""
