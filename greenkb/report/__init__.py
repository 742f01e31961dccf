"""The assessment report, in the structure that the standards prescribe."""
