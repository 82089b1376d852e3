"""Taking, checking, comparing and restoring snapshots."""
