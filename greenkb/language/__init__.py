"""Rule files to syntax trees."""
