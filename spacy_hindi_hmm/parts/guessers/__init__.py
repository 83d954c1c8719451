"""Private: parts that guess a word's tags from its form."""
