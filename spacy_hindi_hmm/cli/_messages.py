"""Everything the command says beside its results: errors, warnings and progress, on stderr."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from ..corpus._repairs import Repairs
from ..corpus._source import OnBytes, Paths, is_stdio, list_files

PROGRAM = "hindi-hmm"
# Exit statuses. For a command ended by a signal, the shell adds the signal's number to the last.
FAILED, MISUSED, SIGNALLED = 1, 2, 128
# A folder of noisy files would otherwise fill the screen.
_MAX_REPAIR_LINES = 20


def note(message: str) -> None:
    """Print one line, above any progress bar."""
    # tqdm is slow to import, and there is no bar unless it has been.
    write = sys.modules["tqdm"].tqdm.write if "tqdm" in sys.modules else print
    write(" ".join(filter(None, map(str.strip, message.splitlines()))), file=sys.stderr)


def warn(message: str) -> None:
    note(f"warning: {message}")


def warn_of_files(warnings: Mapping[str, str]) -> None:
    """One line, however many files have a warning."""
    if warnings:
        file, warning = next(iter(warnings.items()))
        others = f" (and {len(warnings) - 1:,} more)" if len(warnings) > 1 else ""
        warn(f"{file}{others}: {warning}")


def fail(message: str) -> None:
    note(f"error: {message}")


def report_columns(repairs: Repairs) -> None:
    """A line for each way in which columns were taken, however many files share it."""
    files: dict[str, list[str]] = {}
    for file, columns in repairs.columns.items():
        files.setdefault(columns, []).append(file)
    for columns, (first, *others) in list(files.items())[:_MAX_REPAIR_LINES]:
        note(f"read: {first}{f' (and {len(others):,} more)' if others else ''}: {columns}")


def report_repairs(repairs: Repairs) -> None:
    summary = repairs.summary()
    for line in summary[:_MAX_REPAIR_LINES]:
        note(f"repaired: {line}")
    if len(summary) > _MAX_REPAIR_LINES:
        note(f"repaired: {len(repairs):,} in all; `{PROGRAM} inspect` lists the rest.")
    warn_of_files(repairs.doubts)


@contextmanager
def reading_progress(paths: Paths, description: str, *, shown: bool = True) -> Iterator[OnBytes]:
    """A bar over the bytes of the inputs, on a terminal only and once a second has passed."""
    if not (shown and sys.stderr.isatty()):
        yield lambda _: None
        return
    from tqdm import tqdm

    files = list_files(paths)
    sized = all(not is_stdio(file) and file.is_file() for file in files)
    with tqdm(
        desc=description,
        total=sum(file.stat().st_size for file in files) if sized else None,
        unit="B",
        unit_scale=True,
        delay=1,
        leave=False,
    ) as bar:
        yield bar.update
