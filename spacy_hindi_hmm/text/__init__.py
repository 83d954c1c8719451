"""Private: from characters to tokens and sentences."""
