"""The record of what was repaired while reading, kept small however noisy the corpus is."""

from collections import Counter
from dataclasses import dataclass, field
from enum import Enum

from ..hindi._characters import INVISIBLE

# Lines kept for each kind of fault in each file.
_LISTED_LINES = 1000


class Fault(Enum):
    """Noise that has one meaning: what is wrong with the text, and what reading does about it."""

    UNTAGGED = ("has no tag", "kept as context")
    TWO_TAGS = ("has two tags", "kept as context")
    NO_WORD = ("is a tag with no word", "left out")
    TITLE = ("is a title or a comment", "left out")
    MARKUP = ("is markup", "left out")
    INVISIBLE = ("has an invisible character in its tag", "character dropped")
    WIDE = ("has full-width letters in its tag", "read as plain letters")
    DOUBLED = ("has a doubled separator or tag", "read as one")
    STUCK = ("has text stuck to its tag", "split off")
    SEPARATOR = ("has a missing, spaced or wrong separator", "read as word and tag")
    DOUBT = ("has a mark of doubt on its tag", "mark dropped")
    UNQUOTED = ("has a delimiter or a quote as a word, unquoted", "read as the word")
    QUOTED = ("is quoted as a spreadsheet's cell", "quotes dropped")
    SPACES = ("has spaces for tabs", "read as columns")
    NO_BREAK = ("starts a sentence with no blank line before it", "sentence split")
    NUMBER = ("has a missing or mistyped sentence number", "read with its neighbours")
    BLANK = ("follows a blank row inside a sentence", "blank row passed over")

    def __init__(self, problem: str, remedy: str) -> None:
        self.problem = problem
        self.remedy = remedy


@dataclass
class Repair:
    """All the repairs of one kind in one file; `example` is the first."""

    source: str
    fault: Fault
    example: str
    count: int = 0
    lines: list[int] = field(default_factory=list)

    def describe(self, max_lines: int) -> str:
        """One line of the summary."""
        shown = ", ".join(map(str, self.lines[:max_lines]))
        if len(self.lines) > max_lines:
            shown += ", …"
        place = f"line{'s' if len(self.lines) > 1 else ''} {shown}"
        others = f" ({self.count:,} like it in all)" if self.count > 1 else ""
        what = f"{quote(self.example)} {self.fault.problem}: {self.fault.remedy}"
        return f"{self.source}, {place}: {what}{others}"


class Repairs:
    """Collects repairs as a corpus is read; `len()` is their number.

    columns: for each file that left a choice, the columns or keys that were read.
    doubts: for a file, what may be a mistake but was read as it stands.
    """

    def __init__(self) -> None:
        self._repairs: dict[tuple[str, Fault], Repair] = {}
        self.columns: dict[str, str] = {}
        self.doubts: dict[str, str] = {}

    def add(self, source: str, line: int, fault: Fault, text: str) -> None:
        repair = self._repairs.get((source, fault))
        if repair is None:
            repair = self._repairs[source, fault] = Repair(source, fault, text)
        repair.count += 1
        if len(repair.lines) < _LISTED_LINES and repair.lines[-1:] != [line]:
            repair.lines.append(line)

    def include(self, other: "Repairs") -> None:
        """Add the repairs of other files."""
        self._repairs |= other._repairs
        self.columns |= other.columns
        self.doubts |= other.doubts

    def __len__(self) -> int:
        return sum(repair.count for repair in self._repairs.values())

    @property
    def groups(self) -> list[Repair]:
        """The repairs by file and kind, in the order in which they were first met."""
        return list(self._repairs.values())

    def counts(self) -> Counter[Fault]:
        counts: Counter[Fault] = Counter()
        for repair in self.groups:
            counts[repair.fault] += repair.count
        return counts

    def summary(self, max_lines: int = 8) -> list[str]:
        """A line for each kind of repair in each file."""
        return [repair.describe(max_lines) for repair in self.groups]


def quote(text: str, width: int = 40) -> str:
    """Show a user's text in a message: short, on one line, with no control codes."""
    shown = "".join(
        repr(char)[1:-1] if char < " " or "\x7f" <= char <= "\x9f" or char in INVISIBLE else char
        for char in text[:width].replace("\t", " ")
    )
    return f'"{shown}…"' if len(text) > width else f'"{shown}"'
