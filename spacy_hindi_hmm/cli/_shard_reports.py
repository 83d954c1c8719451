"""What a worker has to say about one shard, and how the command passes it on."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .._errors import CorpusError, HindiHmmError
from ..corpus._repairs import Repairs
from ._cluster import result_of
from ._messages import fail, report_repairs, warn_of_files

_MAX_LISTED_FAILURES = 20


@dataclass
class ShardReport:
    repairs: Repairs = field(default_factory=Repairs)
    warnings: dict[str, str] = field(default_factory=dict)
    error: str | None = None


@contextmanager
def reporting(shard: Path) -> Iterator[ShardReport]:
    """Record a user's mistake instead of raising it, so that the other shards go on."""
    report = ShardReport()
    try:
        yield report
    except (HindiHmmError, OSError) as error:
        report.error = str(error) if isinstance(error, HindiHmmError) else f"{shard}: {error}."


def check_shared(path: Path) -> None:
    """On a worker: refuse a path that the command sees and this machine does not."""
    if not path.exists():
        raise CorpusError(
            f"{path}: a worker cannot see it. Mount its folder at the same path on every machine."
        )


def announce(reports: Mapping[Path, Any], consequence: str) -> None:
    """Print the reports that these futures hold; raise, with `consequence`, if a shard failed."""
    repairs, errors = Repairs(), []
    warnings: dict[str, str] = {}
    for shard, future in reports.items():
        try:
            report = result_of(future, shard)
        except HindiHmmError as error:
            report = ShardReport(error=str(error))
        if report.error:
            errors.append(report.error)
        else:
            repairs.include(report.repairs)
            warnings |= report.warnings
    report_repairs(repairs)
    warn_of_files(warnings)
    if errors:
        *earlier, last = list(dict.fromkeys(errors))[:_MAX_LISTED_FAILURES]
        for message in earlier:
            fail(message)
        raise CorpusError(f"{last} {count_of_shards(len(errors))} failed; {consequence}")


def count_of_shards(number: int) -> str:
    return f"{number:,} shard{'' if number == 1 else 's'}"
