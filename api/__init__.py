"""wortwerk reads German text and teaches itself the words."""
