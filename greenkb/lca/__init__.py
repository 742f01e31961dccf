"""Life-cycle assessment: inventory, allocation, cut-off and characterisation, all exact."""
