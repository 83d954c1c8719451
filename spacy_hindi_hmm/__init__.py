"""A Hindi part-of-speech tagger for spaCy."""
