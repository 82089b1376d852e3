"""Spreading work over several processes of this machine."""
