"""Private: the finished model, its methods and its worker."""
