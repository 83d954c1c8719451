"""Private: what a method is made of."""
