"""Private: counts, and the n-grams that estimators read from them."""
