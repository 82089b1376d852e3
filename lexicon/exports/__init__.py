"""One module for each family of export formats; `lexicon.export` lists them."""
