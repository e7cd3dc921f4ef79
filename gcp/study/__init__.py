"""Studies: their plans, runs and records, and the statistics, tables and plots of their notebooks."""
