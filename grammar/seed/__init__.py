"""The bundled seed, its table formats, and inducing classes from listed forms."""
