"""Tags one shard on a worker, with a pipeline that was sent to it."""

import hashlib
import tempfile
import threading
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

from ..corpus._formats import Format
from ..corpus._reading import ReadOptions
from ._shard_reports import ShardReport, check_shared, reporting
from ._tag_input import read_batches
from ._tag_output import Tagger, write_tagged
from ._user_code import import_code

# Each thread of a worker keeps its latest tagger: threads cannot share a memory zone.
_kept = threading.local()
_loading = threading.Lock()


@dataclass(frozen=True)
class PackedPipeline:
    """A pipeline and the user's `--code`, for a worker that cannot see their files."""

    config: str
    data: bytes
    code: bytes
    code_name: str
    model_digest: str

    @classmethod
    def of(cls, model: Path | None, code: Path | None) -> "PackedPipeline":
        # Imported late: the scheduler unpickles this class, and needs no spaCy.
        from ..pipeline._loading import find_tagger, load

        import_code(code)
        nlp = load(model)
        # Not of the whole pipeline, whose bytes change with spaCy's version.
        model_digest = hashlib.sha256(find_tagger(nlp).to_bytes()).hexdigest()
        source, name = (code.read_bytes(), code.name) if code else (b"", "")
        return cls(nlp.config.to_str(), nlp.to_bytes(), source, name, model_digest)

    @cached_property
    def digest(self) -> bytes:
        return hashlib.sha256(self.config.encode() + self.data + self.code).digest()

    def unpack(self) -> Tagger:
        from spacy.util import load_config_from_str, load_model_from_config

        from ._doc_tagger import DocTagger

        if self.code_name:
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, self.code_name)
                path.write_bytes(self.code)
                import_code(path)
        nlp = load_model_from_config(load_config_from_str(self.config))
        return DocTagger(nlp.from_bytes(self.data)).fastest()


@dataclass(frozen=True)
class TagJob:
    """What the shards of a run share. `record` is a file in the output folder."""

    pipeline: PackedPipeline
    record: Path
    format: Format | None
    tokenized: bool
    reading: ReadOptions


def tag_shard(job: TagJob, shard: Path, target: Path) -> ShardReport:
    """Write `target` whole or not at all; to do it twice does no harm."""
    with reporting(shard) as report:
        check_shared(shard)
        # Or the result would go to a disk that nobody looks at.
        check_shared(job.record)
        batches = read_batches(
            shard,
            format=job.reading.format,
            tokenized=job.tokenized,
            encoding=job.reading.encoding,
            strict=job.reading.strict,
            choices=job.reading.choices,
            repairs=report.repairs,
        )
        if warning := write_tagged(batches, partial(_tagger, job.pipeline), target, job.format):
            report.warnings[str(shard)] = warning
    return report


def _tagger(pipeline: PackedPipeline) -> Tagger:
    if getattr(_kept, "digest", None) != pipeline.digest:
        with _loading:
            _kept.tagger, _kept.digest = pipeline.unpack(), pipeline.digest
    return _kept.tagger
