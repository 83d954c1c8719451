"""Lemmas, features and noun chunks, from tagged words."""
