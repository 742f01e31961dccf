"""greenkb in a browser, with a SPARQL endpoint. It keeps nothing: all state is in the page's form."""
