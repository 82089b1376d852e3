"""The long-running process: its schedule, its health and its signals."""
