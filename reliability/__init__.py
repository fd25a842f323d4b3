"""What the records tell: failure rates, availability and Weibull fits."""
