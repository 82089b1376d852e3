"""Documents in, counts out."""
