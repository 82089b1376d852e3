"""Shell completion and the man page, both made of the commands' own parsers."""
