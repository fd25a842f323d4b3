"""The published spares methods as calculators, and as a panel beside a stock target."""
