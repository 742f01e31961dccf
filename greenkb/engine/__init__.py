"""A standard as productions, and two agendas that chain forward through them."""
