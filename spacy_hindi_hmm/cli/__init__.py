"""Private: the `hindi-hmm` command, a file a subcommand."""
