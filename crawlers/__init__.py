"""Files, folders, feeds and pages in, documents out."""
