"""Notices input that is not Hindi or has broken words, and names the likely cause."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from .._patterns import regex
from ..hindi._characters import HALANT, LETTERS, SIGNS, VOWEL_SIGNS
from ..hindi._neighbours import HINDI_WORDS, LANGUAGE_WORDS, SANSKRIT_ENDINGS

# Words looked at in one call of `add`, and kept in all as evidence of the cause.
_WORDS_PER_PART = 500
_KEPT_WORDS = 2000
_LETTERS = frozenset(LETTERS)
_DEVANAGARI = regex(f"[{LETTERS}{SIGNS}]")
# No word begins with a halant or a vowel sign, or is half a letter: स ् कूल, स् कूल.
_FRAGMENT = regex(f"[{HALANT}{VOWEL_SIGNS}]|.{HALANT}$")
# Typing slips leave far fewer fragments than this share of the words.
_MAX_FRAGMENT_SHARE = 0.02
_SIGN_FIRST = regex(f"^ि[{LETTERS}]|[{VOWEL_SIGNS}]ि[{LETTERS}]")
_GAP = regex(f"[{LETTERS}{SIGNS}][\ufffd\0]|[\ufffd\0][{LETTERS}{SIGNS}]")
_MARKS = "।॥.,!?;\"'“”‘’()"
_LEAST_LANGUAGE_SHARE = 0.06
# These are in Latin letters whatever the language around them.
_ADDRESS = regex(r"[#@]|www\.|.*://|[^@]+@\w")
_LOST = regex(r"[?\ufffd]{2,}\W?")
# Devanagari's UTF-8 starts with E0 A4 or E0 A5, here as Windows-1252 and Mac Roman show them.
_MOJIBAKE = regex("à[¤¥]|‡[§•]")
_ESCAPED = regex(r"\\u09|&#(?:2[34]\d\d|x0?9)|%E0%A[45]", re.IGNORECASE)
# है हैं के की का को में से ने पर और यह वह था थी थे नहीं एक भी कि हो इस, as those fonts store them.
_KRUTI_DEV_WORD = regex(
    r"(?:gSa?|d[shk]|dks|esa|ls|us|ij|vkSj|[;o]g|Fk[khs]|ugha|,d|Hkh|fd|gks|bl)[A\]]?"
)
# Its vowel signs are k, s, S and h, and its danda is A, in an order that no Latin spelling has.
_KRUTI_DEV_SPELLING = regex(r"[a-z][A-Z]|[a-zA-Z][;\[\]{'\"/][a-z]{1,2}k|;k|[dgjlrvx]k|kk|^f[dgjn]")
ROMAN_HINDI_WORD = regex(
    r"hai?n?|h[uo]+n?|k[aeio]|mein|m[ae]i?n|se|ne|par|aur|y[ae]h?|[vw][ao]h?|th[ai]|nah?i+n?|ek|bhi"
    r"|kya|tum|aa?p|h[au]m|mer[aei]|mujhe|rah[aei]|ga?y[aei]|kar\w{0,3}|bahut|kuch|ghar|liye"
)
_ENGLISH_WORD = regex(r"the|of|and|is|are|was|in|that|it|for|with|this|on|you|an?|have|be")


class ScriptCensus:
    """Counts a stream's words by script, in bounded time and memory."""

    def __init__(self) -> None:
        self._devanagari = 0
        self._fragments = 0
        self._other = 0
        self._evidence: list[str] = []
        self._sampled: Counter[str] = Counter()

    def add(self, words: Sequence[str], weight: int = 1) -> None:
        """Count one part of the input, split at spaces; each word stands for `weight` of them."""
        stride = len(words) // _WORDS_PER_PART + 1
        step = stride * weight
        if self._sampled.total() < _KEPT_WORDS:
            self._sampled.update(word.strip(_MARKS) for word in words[::stride])
        for word in words[::stride]:
            if len(word) > 2 and word[0] in _LETTERS:
                self._devanagari += step
            elif _DEVANAGARI.search(word):
                self._devanagari += step
                self._fragments += step * bool(_FRAGMENT.match(word))
            elif _is_foreign(word):
                self._other += step
                if len(self._evidence) < _KEPT_WORDS:
                    self._evidence.append(word)

    def warning(self, reads_romanised: bool = False) -> str | None:
        """One sentence on the cause and one on the cure; None if the input looks like Hindi."""
        if self._other > self._devanagari:
            cause = _likely_cause(self._evidence, reads_romanised)
            return cause and f"the input is mostly not Devanagari: {cause}"
        if warning := _broken_letters(self._sampled):
            return warning
        if self._fragments > _MAX_FRAGMENT_SHARE * self._devanagari:
            return (
                "the input has spaces inside its words, beside halants or vowel signs (स ् कूल), as "
                "text copied from a PDF often has. Remove them, or extract the text another way."
            )
        if language := _other_language(self._sampled):
            return (
                f"the input looks like {language}. The tagger is for Hindi, and will tag it badly."
            )
        return None


def _broken_letters(words: Counter[str]) -> str | None:
    def are_many(pattern: re.Pattern[str]) -> bool:
        found = sum(count for word, count in words.items() if pattern.search(word))
        return found > _MAX_FRAGMENT_SHARE * words.total()

    cure = "as text copied from a PDF often has. Extract the text another way, or use OCR."
    if are_many(_SIGN_FIRST):
        return f"the input has vowel signs before their consonants (िदया for दिया), {cure}"
    return (
        f"the input has lost letters, which U+FFFD stands for, {cure}" if are_many(_GAP) else None
    )


def _other_language(words: Counter[str]) -> str | None:
    """It must have several of its own commonest words, and far more of those than of Hindi's."""
    found = {name: [it for it in its if it in words] for name, its in LANGUAGE_WORDS.items()}
    found["Sanskrit"] += [it for it in words if it.endswith(SANSKRIT_ENDINGS) and len(it) > 3]
    counts = {name: sum(map(words.__getitem__, set(its))) for name, its in found.items()}
    name, hindi = max(counts, key=counts.__getitem__), sum(map(words.__getitem__, HINDI_WORDS))
    is_clear = counts[name] > max(3 * hindi, _LEAST_LANGUAGE_SHARE * words.total())
    return name if is_clear and len(set(found[name])) > 1 else None


def _is_foreign(word: str) -> bool:
    has_letters = any(map(str.isalpha, word))
    return (has_letters and not _ADDRESS.match(word)) or bool(_LOST.fullmatch(word))


def _likely_cause(words: Sequence[str], reads_romanised: bool) -> str | None:
    def share(flags: Sequence[object]) -> float:
        return sum(map(bool, flags)) / len(words)

    if share([_MOJIBAKE.search(word) for word in words]) > 0.3:
        return "it looks like UTF-8 that was read in another encoding. Use the original file."
    if share([_ESCAPED.search(word) for word in words]) > 0.3:
        return "it looks like escaped text (\\u0915, &#2325; or %E0%A4). Unescape it first."
    if share([_LOST.fullmatch(word) for word in words]) > 0.5:
        return "its letters were lost in saving. Save the original again as UTF-8."
    initials = (next(filter(str.isalpha, word), "a") for word in words)
    scripts = Counter(unicodedata.name(letter, "UNKNOWN").split()[0] for letter in initials)
    [(script, _)] = scripts.most_common(1)
    if script != "LATIN":
        return f"it is in the {script.title()} script. The tagger is for Hindi in Devanagari."
    plain = [word.lower().strip(".,!?|\"'") for word in words]
    kruti_dev = share(
        [_KRUTI_DEV_WORD.fullmatch(w) or _KRUTI_DEV_SPELLING.search(w) for w in words]
    )
    roman = share([ROMAN_HINDI_WORD.fullmatch(word) for word in plain])
    english = share([_ENGLISH_WORD.fullmatch(word) for word in plain])
    if kruti_dev > max(roman, english, 0.3):
        return (
            "it looks like a legacy font such as Kruti Dev. Convert it to Unicode first, as npm's "
            "@anthro-ai/krutidev-unicode does."
        )
    if reads_romanised:
        return None
    if english > roman:
        return "it looks like English. The tagger is for Hindi in Devanagari."
    return "it looks like romanised Hindi. Transliterate it to Devanagari first."
