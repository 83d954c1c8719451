"""Private: from a spelling to its word type."""
