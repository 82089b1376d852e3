"""From stored counts, the seed and what people teach to entries."""
