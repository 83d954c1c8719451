"""Private: the spaCy components, the tokenizer and the registered functions."""
