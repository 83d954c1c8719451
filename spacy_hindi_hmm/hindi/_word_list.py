"""Lets a list of words be written as one string."""


def words(text: str) -> tuple[str, ...]:
    """Return the words between the spaces of `text`."""
    return tuple(text.split())
