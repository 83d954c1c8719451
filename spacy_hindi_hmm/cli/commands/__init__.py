"""Private: a file a command, to parse, call and print."""
