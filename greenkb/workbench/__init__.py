"""greenkb in a browser, with a SPARQL endpoint. Only the pages under /cases keep anything."""
