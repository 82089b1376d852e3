"""The command line: parsing arguments, running commands and printing results."""
