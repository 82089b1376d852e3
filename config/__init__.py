"""The settings. `wortwerk.toml` in this folder documents them."""
