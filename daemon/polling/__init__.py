"""Polling feeds and watched folders."""
