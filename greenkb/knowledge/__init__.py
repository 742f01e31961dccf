"""Standards and results as RDF, and SPARQL over them."""
