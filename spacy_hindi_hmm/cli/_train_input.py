"""Reads what `train` takes beside its corpora: raw text, word lists, a POS map and constraints."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import Any

from .._errors import ConfigError, CorpusError
from ..batch._tag_input import read_batches
from ..corpus._repairs import Repairs
from ..lexicon._pos_map import check_pos_map
from ..lexicon._word_lists import WordLists, make_word_list
from ..model._constraints import Constraints
from ..text._segmenter import Segmenter
from ..training._training import hindi_rules
from ._messages import reading_progress, report_repairs, warn
from ._small_files import is_json_object, read_records, read_tag_lists
from ._word_tables import read_word_table


def read_raw(paths: Sequence[Path], encoding: str | None) -> list[Sequence[str]]:
    """Return the words of each sentence: text is split as `tag` splits it, a corpus is not."""
    segment = Segmenter()
    repairs = Repairs()
    sentences: list[Sequence[str]] = []
    with reading_progress(paths, "Reading raw text") as on_bytes:
        for batch in read_batches(paths, encoding=encoding, repairs=repairs, on_bytes=on_bytes):
            sentences += [sentence.words for sentence in batch.sentences]
            for line in batch.lines:
                tokens, _, starts = segment(line.encode())
                words = [token.decode() for token in tokens]
                sentences += [words[begin:end] for begin, end in pairwise([*starts, len(words)])]
    if not any(sentences):
        raise CorpusError(f"{paths[0]}: there is no text to learn from.")
    report_repairs(repairs)
    return sentences


def read_word_lists(paths: Sequence[Path]) -> WordLists:
    """A line is a word and its kinds, under any names; a list of bare words is of one kind."""
    lists = []
    for path in paths:
        kinds: dict[str, set[str]] = defaultdict(set)
        if is_json_object(path):
            for word, its in read_tag_lists(path).items():
                kinds[word].update(map(str, its if isinstance(its, list) else [its]))
        else:
            for _, name, tags in read_word_table(path):
                for word in name.split():  # each word of a name is of its kind
                    kinds[word].update(tags or [""])
        lists.append(make_word_list(path.name, {}, kinds, hindi_rules().speller))
    return WordLists(lists)


def read_pos_map(path: Path | None, labels: Sequence[str]) -> dict[str, str]:
    """Return the map from tag to Universal POS in `path`; empty if there is no file."""
    if path is None:
        return {}
    table = read_tag_lists(path)
    with _blaming(path):
        pos_map = check_pos_map(
            {
                tag: " ".join(map(str, pos)) if isinstance(pos, list) else pos
                for tag, pos in table.items()
            }
        )
    if unused := sorted(pos_map.keys() - set(labels)):
        warn(f"{path}: the corpus does not have these tags: {' '.join(unused)}.")
    return pos_map


def read_constraints(
    lexicon: Path | None, rules: Path | None, labels: Sequence[str]
) -> Constraints:
    """Return the lexicon and the rules in these files, checked against the corpus's tags."""
    words = _read_lexicon(lexicon, labels) if lexicon else {}
    records = read_records(rules) if rules else []
    with _blaming(lexicon):
        checked_words = Constraints.checked(words, [], labels).lexicon
    with _blaming(rules):
        return Constraints(checked_words, Constraints.checked({}, records, labels).rules)


def _read_lexicon(path: Path, labels: Sequence[str]) -> dict[str, Any]:
    if is_json_object(path):
        return read_tag_lists(path)
    words: dict[str, Any] = defaultdict(list)
    for line, word, tags in read_word_table(path, labels):
        if len(word.split()) > 1:
            raise ConfigError(f"{path}, line {line}: {word!r} is several words. Give each a row.")
        words[word] += tags
    return words


@contextmanager
def _blaming(path: Path | None) -> Iterator[None]:
    try:
        yield
    except ConfigError as error:
        raise ConfigError(f"{path}: {error}") from None
