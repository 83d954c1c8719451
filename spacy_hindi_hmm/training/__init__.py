"""Private: from sentences to a model."""
