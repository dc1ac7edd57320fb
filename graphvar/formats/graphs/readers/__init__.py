"""One reader per format. Each turns text into a `ParsedGraph`."""
