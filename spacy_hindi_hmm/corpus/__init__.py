"""Private: decoding files, and a reader and a writer for each corpus format."""
