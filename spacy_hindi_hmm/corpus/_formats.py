"""The names of the corpus formats, and of the tag columns that some of them have."""

from enum import Enum
from pathlib import Path
from typing import NoReturn

from .._errors import ConfigError
from ._source import PathLike


class _Choice(str, Enum):
    def __str__(self) -> str:
        return str(self.value)

    @classmethod
    def _missing_(cls, value: object) -> NoReturn:
        raise ConfigError(f"{value!r} is not a {cls.__name__.lower()}. Use {', '.join(cls)}.")


class Format(_Choice):
    SLASH = "slash"
    UNDERSCORE = "underscore"
    BACKSLASH = "backslash"
    PIPE = "pipe"
    CONLLU = "conllu"
    COLUMNS = "columns"
    SSF = "ssf"
    CSV = "csv"
    TSV = "tsv"
    JSONL = "jsonl"
    SPACY = "spacy"
    TEXT = "text"


class Column(_Choice):
    """Which tags to read where a file has both kinds; AUTO is XPOS if it has them, else UPOS."""

    AUTO = "auto"
    XPOS = "xpos"
    UPOS = "upos"


_NAMED_BY_SUFFIX = (Format.CONLLU, Format.SSF, Format.CSV, Format.TSV, Format.JSONL, Format.SPACY)
_FORMAT_OF_SUFFIX = {f".{format}": format for format in _NAMED_BY_SUFFIX} | {
    ".conll": Format.CONLLU,
    ".json": Format.JSONL,
    ".ndjson": Format.JSONL,
}


def name_for_format(path: Path, format: Format) -> Path:
    """`path` with the suffix of another format: `a.txt.gz` becomes `a.conllu.gz`."""
    named = format if format in _NAMED_BY_SUFFIX else None
    if format_for_name(path) is named:
        return path
    plain, packed = (path.with_suffix(""), path.suffix) if is_gzip_name(path) else (path, "")
    # The `.001` of `part.001` is no suffix.
    stem = plain.stem if format_for_name(plain) or plain.suffix.lower() == ".txt" else plain.name
    return path.with_name(f"{stem}.{named or 'txt'}{packed}")


def is_gzip_name(path: Path) -> bool:
    return path.suffix.lower() == ".gz"


def format_for_name(path: PathLike | None) -> Format | None:
    """The format that an output's name asks for, as `tagged.conllu.gz` does."""
    suffix = Path(Path(path or "").name.lower().removesuffix(".gz")).suffix
    return _FORMAT_OF_SUFFIX.get(suffix)
