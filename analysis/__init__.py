"""What a form or a sentence is, according to a store."""
