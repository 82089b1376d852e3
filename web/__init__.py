"""The web server: pages, a JSON API, a feed of new words, and metrics."""
