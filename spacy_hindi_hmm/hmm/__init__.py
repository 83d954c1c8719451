"""Private: counts, estimators, guessers, rescorers and the decoder."""
