"""Sets explanations as text for a terminal, and as HTML for a browser or a notebook."""

import re
import zlib
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from importlib.resources import files
from typing import Any

import jinja2

from ..._errors import ConfigError
from ...hindi._tagsets import IIIT, SPACE_TAG
from ...model._explanation import TokenExplanation
from .._page import Table
from ._text_tables import as_text

# A tag less probable than this is marked as doubtful.
DOUBTFUL_BELOW = 0.9
# The chosen tag and its best rival are always shown; other candidates only if this probable.
_LEAST_SHOWN = 0.001
_HUES = {
    **{"NOUN": 210, "PROPN": 265, "PRON": 185, "VERB": 130, "AUX": 90, "ADJ": 32, "ADV": 55},
    **{"DET": 165, "NUM": 310, "ADP": 235, "CCONJ": 340, "SCONJ": 340, "PART": 12, "X": 290},
}
_GREY = ("PUNCT", "SYM")
_READING = re.compile(r"([a-z_]+)(\d?)(?:\[([+-]\d)\])?")
_OWNERS = {
    **{0: "its", -1: "the previous word's", 1: "the next word's"},
    **{-2: "the second previous word's", 2: "the second next word's"},
}
_ATTRIBUTES = {
    **{"form": "spelling", "suffix": "last {}", "prefix": "first {}", "frequency": "frequency"},
    **{"best_tag": "usual tag", "likely_tags": "likely tags", "role": "function word or usual tag"},
    **{"relatives": "known inflections", "twin": "sound-alike's tag"},
    **{"conjugation": "verb ending", "listed": "entry in the word lists"},
}


class Html(str):
    """A whole page, which a notebook shows inline."""

    _view: str

    def _repr_html_(self) -> str:
        return self._view


def render(tokens: Iterable[TokenExplanation]) -> Html:
    """Return what `tagger.explain` gave as a page of HTML, with no script and nothing to fetch."""
    tokens = list(tokens) if isinstance(tokens, Iterable) else [tokens]
    if not all(isinstance(token, TokenExplanation) for token in tokens):
        raise ConfigError(
            "render takes the explanations of a Doc, not the Doc or its text. Call "
            'render(nlp.get_pipe("hindi_hmm_tagger").explain(doc)).'
        )
    sentences = list(sentences_of(tokens))
    legend = {it.pos: _colour(it) for it in tokens if it.pos in _HUES or it.pos in _GREY}
    template: Any = _template().module
    view = template.view(sentences, sorted(legend.items()))
    page = Html(template.page(view))
    page._view = str(view)
    return page


def sentences_of(tokens: Iterable[TokenExplanation]) -> Iterator[list[TokenExplanation]]:
    """Group `tokens` by sentence, leaving out whitespace."""
    sentence: list[TokenExplanation] = []
    for token in tokens:
        if token.is_sent_start and sentence:
            yield sentence
            sentence = []
        if token.tag != SPACE_TAG:
            sentence.append(token)
    if sentence:
        yield sentence


def sentence_as_text(sentence: list[TokenExplanation]) -> str:
    """The tagged sentence, and then a block for each token."""
    blocks = [_line(" ".join(f"{token.word}/{token.tag}" for token in sentence))]
    for token in sentence:
        mark = "  doubtful" if token.probability < DOUBTFUL_BELOW else ""
        heading = f"{token.word}  {token.tag}  {token.pos}".rstrip()
        lines = as_text(_candidates(token)).split("\n") if token.candidates else []
        lines += [_line(f"{name}: {text}") for name, text in _evidence(token)]
        if "trellis" in token.evidence:
            lines += ["trellis:", *as_text(_trellis(token)).split("\n")]
        heading = _line(f"{heading}  {token.probability:.1%}{mark}")
        blocks.append("\n    ".join([heading, *lines]))
    return "\n\n".join(blocks) + "\n"


def _line(text: str) -> str:
    """With nothing that a terminal would obey."""
    return as_text(Table(text, [], []))


def _candidates(token: TokenExplanation) -> Table:
    shown = [
        candidate
        for rank, candidate in enumerate(token.candidates)
        if rank < 2 or candidate.probability >= _LEAST_SHOWN
    ]
    slots = list(dict.fromkeys(slot for it in shown for slot, by in it.rescorers.items() if by))
    rows = []
    for it in shown:
        scores = it.transition, it.emission, it.neighbours, *map(it.rescorers.get, slots), it.total
        rows.append(
            [
                it.tag,
                f"{it.probability:.1%}",
                *(f"{score:.2f}".replace("-0.00", "0.00") for score in scores),
            ]
        )
    header = ["tag", "probability", "transition", "emission", "neighbours", *slots, "total"]
    rest = " ".join(candidate.tag for candidate in token.candidates[len(shown) :])
    return Table("", header, rows, note=f"under {_LEAST_SHOWN:.1%}: {rest}" if rest else "")


def _trellis(token: TokenExplanation) -> Table:
    """A row for each state that Viterbi kept at the token."""
    nodes = token.evidence["trellis"]
    rows: list[list[Any]] = [
        [
            f"{node['after']} {node['tag']}" if "back" in node else node["tag"],
            f"{node['back']} {node['after']}" if "back" in node else node["after"],
            f"{node['score']:.2f}",
            "best path" * node["best"],
        ]
        for node in nodes
    ]
    return Table("", ["state", "backpointer", "path score", ""], rows, n_labels=2)


def _feature_in_words(name: str) -> str:
    """`suffix2 + role[+1]` is "its last 2 letters and the next word's role"."""

    def reading(found: re.Match[str]) -> str:
        size, offset = found[2], int(found[3] or 0)
        what = _ATTRIBUTES.get(found[1], found[1]).format(
            f"{size} letters" if size != "1" else "letter"
        )
        return f"{_OWNERS[offset]} {what}"

    return name if name == "bias" else _READING.sub(reading, name).replace(" + ", " with ")


def _evidence(token: TokenExplanation) -> list[tuple[str, str]]:
    """Put each piece of evidence into words; a part of the user's own may give any plain data."""
    lines = [] if token.key == token.word else [("read as", token.key)]
    if not {"lexicon", "stand_in", "readings"} & token.evidence.keys():
        lines.append(("lexicon", "not seen in training"))
    for name, found in token.evidence.items():
        fields = found.keys() if isinstance(found, Mapping) else None
        if name == "trellis" or (name == "shape" and found == "word"):
            continue
        if name == "readings":
            readings = (f"{it['kind']} {it['word']} {it['probability']:.1%}" for it in found)
            lines.append((name, "; ".join(" ".join(it.split()) for it in readings)))
        elif name == "lexicon":
            weighted = " (weighted by their sources)" * any(count % 1 for count in found.values())
            lines.append((name, f"seen in training as {_plain(found)}{weighted}"))
        elif fields == {"affix", "words"}:
            words = f"{found['words']:,} rare word{'s' * (found['words'] != 1)}"
            lines.append((name, f"{found['affix']}, as in {words}" if found["affix"] else "none"))
        elif fields == {"votes", "neighbours"}:
            lines.append((f"{name} votes", _plain(found["votes"])))
            contexts = ("{left} [{word}/{tag}] {right}".format(**it) for it in found["neighbours"])
            lines.append((f"{name} nearest", "; ".join(map(str.strip, contexts))))
        elif fields == {"favours", "over", "features"}:
            contest = f"{found['favours']} over {found['over']}"
            lines.append((name, f"{contest}, by {_plain(found['features'])}"))
        else:
            lines.append((name.replace("_", " "), _plain(found)))
    return [(name, text) for name, text in lines if text]


def _plain(value: Any) -> str:
    if isinstance(value, Mapping):
        if value.keys() == {"name", "score"}:
            return f"{_feature_in_words(value['name'])} {value['score']:+.2f}"
        return ", ".join(f"{key} {_plain(item)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        return "; ".join(map(_plain, value))
    if isinstance(value, float):
        return f"{value:,.2f}".rstrip("0").rstrip(".") if abs(value) >= 0.1 else f"{value:.2g}"
    return str(value)


def _colour(token: TokenExplanation) -> str:
    """By Universal POS, so that a colour means the same in every tagset."""
    if token.pos in _GREY:
        return "#eceff1"
    hue = _HUES.get(token.pos, zlib.crc32(token.tag.encode("utf-8", "replace")) % 360)
    return f"hsl({hue} 75% 87%)"


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    return environment.from_string(
        files(__package__).joinpath("explanation.html").read_text(encoding="utf-8"),
        {
            "candidates": _candidates,
            "evidence": _evidence,
            "trellis": _trellis,
            "colour": _colour,
            "meanings": {tag: meaning for tag, (_, meaning) in IIIT.items()},
            "doubtful_below": DOUBTFUL_BELOW,
        },
    )
