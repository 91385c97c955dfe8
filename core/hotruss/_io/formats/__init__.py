"""One reader for each format that has a grammar of its own. Each takes a source and returns a draft."""
