"""What a user says about the layout of a file, where its content leaves that open."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Choices:
    """A column is a name in the header, a JSON key or a number from 1.

    separator: what parts the cells of a table, or a word from its tag.
    tag_names: the names of tags that are numbers, from 0.
    text_column: the one that holds a whole text in each row.
    """

    word_column: str | None = None
    tag_column: str | None = None
    sentence_column: str | None = None
    separator: str | None = None
    tag_names: tuple[str, ...] = ()
    text_column: str | None = None


NO_CHOICES = Choices()
