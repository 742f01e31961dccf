"""Tables, verdicts and proofs as text for a terminal."""
