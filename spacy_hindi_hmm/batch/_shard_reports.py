"""What a worker has to say about one shard, and about all of them together."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .._errors import CorpusError, HindiHmmError
from ..corpus._repairs import Repairs
from ._cluster import result_of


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


def gather(futures: Mapping[Path, Any]) -> tuple[ShardReport, list[str]]:
    """The reports of the good shards as one, and the error of each of the others."""
    total, errors = ShardReport(), []
    for shard, future in futures.items():
        try:
            report = result_of(future, shard)
        except HindiHmmError as error:
            report = ShardReport(error=str(error))
        if report.error:
            errors.append(report.error)
        else:
            total.repairs.include(report.repairs)
            total.warnings |= report.warnings
    return total, errors
