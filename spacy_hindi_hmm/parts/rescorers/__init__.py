"""Private: parts that weigh the candidates in their context."""
