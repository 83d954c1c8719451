"""Splits a token such as `घर/NN` into word and tag, and repairs the slips of typing one."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from ..._patterns import regex
from .._limits import MAX_TOKEN_LENGTH
from .._repairs import Fault
from .._tag_shapes import (
    DEVANAGARI_TAG_PATTERN,
    MAX_TAG_LENGTH,
    is_capital_tag,
    is_devanagari_tag,
    is_symbol_tag,
    is_tag,
    most,
    names_word_class,
)

Pair = tuple[str, str | None]

PIPE_ENTITY = "&pipe;"
_PIPE_FIELDS = regex(r"(\|(?=\|)|[^|]+)\|(?:.*\|)?([^|][^.|]*)(?:\.[^|]*)?")
# What may be a tag in a noisy token: its underscores can be doubled.
_LOOSE_TAG = r"[A-Za-z][A-Za-z0-9]*(?:(?:_+|[-+:.=])[A-Za-z0-9]+)*[$*]?"
_LATIN_TAIL = regex(r"(?<=[^\x00-\x7f])[-/\\_|]*([A-Za-z][A-Za-z0-9_]+)$")
_LEADING_MARKS = regex(r"[,;:!?.।॥\"'“”‘’()\[\]-]+(?=$|[^\W_])")
_ACCENTED_TAG = regex("[A-Za-zÀ-ÖØ-öø-ɏ\u0300-\u036f]+")
_DOUBT = ":?"


class TokenSplitter:
    """Knows one file's separator, and learns from a sample of its tokens what its tags are like."""

    def __init__(self, separator: str, sample: Sequence[str]) -> None:
        self.separator = separator
        self.known_tags: set[str] = set()
        self._embedded_tag = re.compile(
            f"(?<=.)({re.escape(separator)}{{1,5}})(?=({_LOOSE_TAG}|{DEVANAGARI_TAG_PATTERN}))"
        )
        pairs = [self._cut(self._simplify(token)) for token in sample]
        pairs = [(word, tag) for word, tag in pairs if word and tag]
        # Tags in Devanagari, or numbers: then whatever follows the separator is a tag.
        self._any_tag = len(pairs) > 0.7 * len(sample) and not most(
            (is_tag(tag) or is_symbol_tag(tag) for _, tag in pairs), 0.3
        )
        # Where a Latin word ends and its tag starts is less sure, so those teach last.
        sure = [tag for word, tag in pairs if not word[-1].isascii() and is_tag(tag)]
        self._capitals = most((tag.isupper() for tag in sure or [tag for _, tag in pairs]), 0.8)
        self.known_tags.update(sure)
        self.learn_devanagari_tags(sample)

    def learn_devanagari_tags(self, tokens: Sequence[str]) -> None:
        """Find the tags in Devanagari, which by their shape could be words, as in `और/या`.

        They show in text that is tagged throughout: by following several words, or by being many.
        """
        pairs = [self._cut(self._simplify(token)) for token in tokens]
        if most((word and tag for word, tag in pairs), 0.7):
            found = [pair for pair in pairs if pair[0] and is_devanagari_tag(pair[1])]
            are_many = len(set(found)) > 1 and len(found) >= len(pairs) / 2
            n_words = Counter(tag for _, tag in set(found))
            self.known_tags.update(tag for tag, n in n_words.items() if are_many or n > 1)

    def split(self, token: str) -> tuple[str, str] | None:
        """The word and tag of a well-formed token; None if it has no tag or needs repair."""
        if len(token) > MAX_TOKEN_LENGTH and is_giant(token, self.separator):
            return None
        word, _, tag = token.partition(self.separator)
        if tag in self.known_tags and word[-1:] > "\x7f" and "&" not in word:
            # Nearly every token: a Hindi word, one separator and a tag seen before.
            return word, tag
        if token in self.known_tags or self.lone_tag(token):
            return None
        word, tag = self._cut(self._simplify(token))
        if not word or not self._accepts(word, tag):
            return None
        if self.separator in word and (self._is_doubled(word) or self._first_tag(word)):
            return None
        if not word[-1].isascii():
            self.known_tags.add(tag)
        elif self.separator == "_" and tag not in self.known_tags and self._run_on_tag(token):
            return None
        return self._unescape(word), tag

    def lone_tag(self, token: str) -> str | None:
        """The tag of a token such as `/NN`, which has lost its word."""
        tag = token[1:]
        is_lone = token[0] == self.separator and (tag in self.known_tags or is_capital_tag(tag))
        return tag if is_lone and is_tag(tag) else None

    def repair(self, token: str) -> tuple[list[Pair], Fault]:
        """The words and tags of a token that `split` refused, and what was wrong with it."""
        if self.lone_tag(token):
            return [], Fault.NO_WORD
        pairs: list[Pair] = []
        fault = None
        while token:
            pair, token, found = self._take_word(token)
            pairs.append((self._unescape(pair[0]), pair[1]))
            fault = fault or found
            if marks := _LEADING_MARKS.match(token):
                pairs += [("".join(run), None) for _, run in groupby(marks[0])]
                token = token[marks.end() :]
        return pairs, fault or Fault.UNTAGGED

    def _take_word(self, token: str) -> tuple[Pair, str, Fault | None]:
        """The first word of a noisy token with its tag, the text after them, and the fault."""
        if pair := self.split(token):
            return pair, "", None
        simple = self._simplify(token)
        if (pair := self._run_on_tag(simple)) and not self._first_tag(pair[0]):
            doubled = simple.startswith(pair[0] + self.separator * 2)
            return pair, "", Fault.DOUBLED if doubled else Fault.SEPARATOR
        if not (found := self._first_tag(simple)):
            # `घर/`, whose tag was never typed.
            word = token.rstrip(self.separator)
            dangling = word and not word[-1].isascii() and self.separator != "|"
            return (word if dangling else token, None), "", Fault.UNTAGGED
        word, tag, rest = found
        if rest == _DOUBT:
            return (word, tag), "", Fault.DOUBT
        second = rest.strip(self.separator + "_")
        is_second_tag = is_tag(second) or second in self.known_tags or names_word_class(second)
        if rest == "|" or (second and not (rest[0] == self.separator and is_second_tag)):
            return (word, tag), rest, Fault.STUCK
        if second and second != tag:
            return (word, None), "", Fault.TWO_TAGS
        return (word, tag), "", Fault.DOUBLED

    def _simplify(self, token: str) -> str:
        """`word|lemma|TAG.features` as `word|TAG`."""
        fields = self.separator == "|" and _PIPE_FIELDS.fullmatch(token[:MAX_TOKEN_LENGTH])
        return f"{fields[1]}|{fields[2]}" if fields else token

    def _unescape(self, word: str) -> str:
        return word.replace(PIPE_ENTITY, "|") if self.separator == "|" else word

    def _cut(self, token: str) -> tuple[str, str]:
        word, _, tag = token.rpartition(self.separator)
        if self.separator != "_" or "_" not in word:
            return word, tag
        # BIS tags hold underscores, and so may a word: `घर_N_NN`, `my_file_N_NN`.
        places = range(max(1, len(token) - MAX_TAG_LENGTH - 1), len(token))
        cuts = [(token[:i], token[i + 1 :]) for i in places if token[i] == "_"]
        cuts = [cut for cut in cuts if is_tag(cut[1]) or names_word_class(cut[1])]
        if cuts and not cuts[0][0][-1].isascii() and cuts[0][1].isupper():
            return cuts[0]
        known = [cut for cut in cuts if cut[1] in self.known_tags]
        capital = [cut for cut in cuts if cut[1].isupper()]
        return (known or capital or cuts or [(word, tag)])[0]

    def _accepts(self, word: str, tag: str) -> bool:
        if tag in self.known_tags or names_word_class(tag):
            return True
        if self._any_tag:
            # `घर/संज्ञा,` has text stuck to its tag, but `सं.` may be a tag of its own.
            stuck = self._first_tag(word[-1] + self.separator + tag)
            return bool(tag) and not (stuck and _LEADING_MARKS.fullmatch(stuck[2].strip(".")))
        if not is_tag(tag):
            if _ACCENTED_TAG.fullmatch(tag):
                return not word[-1].isascii()
            return is_symbol_tag(tag) and not any(map(str.isalnum, word))
        if tag.isupper() or tag.upper() in self.known_tags:
            return True
        # `km/h` and `https://example.org/a` are words with no tag.
        return "://" not in word and not (self._capitals and word[-1].isascii())

    def _is_doubled(self, word: str) -> bool:
        stem = word.rstrip(self.separator)
        is_address = "://" in word or word.startswith(("www.", "@", "#"))
        # `//` and the emoticon `:/` are words.
        return stem not in (word, "", ":") and not is_address

    def _first_tag(self, text: str) -> tuple[str, str, str] | None:
        """The word, the tag and the rest, at the first place where a tag surely follows a word."""
        if "://" in text:
            return None
        for match in self._embedded_tag.finditer(text):
            word, tag = text[: match.start()], re.sub("_+", "_", match[2])
            unseen = is_capital_tag(tag) and len(tag) > 1 and not word[-1].isascii()
            if unseen or tag in self.known_tags or names_word_class(tag):
                return word, tag, text[match.end(2) :]
        return None

    def _run_on_tag(self, token: str) -> tuple[str, str] | None:
        """A Hindi word and a known tag with the wrong separator, or none: `घर-NN`, `घरNN`."""
        tail = _LATIN_TAIL.search(token)
        return (token[: tail.start()], tail[1]) if tail and tail[1] in self.known_tags else None


def is_giant(token: str, separator: str) -> bool:
    """Whether the word or the tag of a token is too long."""
    return max(map(len, token.rpartition(separator))) > MAX_TOKEN_LENGTH
