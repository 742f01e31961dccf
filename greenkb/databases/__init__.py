"""Life-cycle databases in ILCD and openLCA JSON-LD: importing their processes, and exporting our inventory."""
