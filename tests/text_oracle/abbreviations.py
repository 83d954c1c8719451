"""Which words keep the dot after them."""

import re

from spacy_hindi_hmm.hindi import _abbreviations
from spacy_hindi_hmm.hindi._characters import DANDAS, QUESTION_AND_EXCLAMATION_MARKS

from .words import CLAUSE_OPENERS, POSTPOSITIONS, WordList, ends_clause, list_key

_LETTER_NAMES = WordList(_abbreviations.LETTER_NAMES)
_TITLES = WordList(_abbreviations.TITLES)
_SHORT_FORMS = WordList(_abbreviations.SHORT_FORMS)
_DEGREES = WordList(_abbreviations.DEGREES)
_INITIALS_TOO = WordList(_abbreviations.INITIALS_TOO)
_MOSTLY_WORDS = WordList(_abbreviations.MOSTLY_WORDS)
_BEFORE_NUMBER = WordList(_abbreviations.BEFORE_NUMBER)
_AFTER_NUMBER = WordList(_abbreviations.AFTER_NUMBER)
_BEFORE_RANK = WordList(_abbreviations.BEFORE_RANK)
_RANKS = WordList(_abbreviations.RANKS)
_ONE_SYLLABLE_WORDS = WordList(_abbreviations.ONE_SYLLABLE_WORDS)
_LAST_PARTS = WordList(_abbreviations.LAST_PARTS)
_NEVER_PARTS = WordList(_abbreviations.NEVER_PARTS)
_WORDS_TOO = WordList(_abbreviations.WORDS_TOO).keys
_WORD_AFTER = {word: WordList(before) for word, before in _abbreviations.WORD_AFTER.items()}
_SPELT_LETTERS = re.compile(f"(?:{'|'.join(sorted(_LETTER_NAMES.keys))}){{1,8}}")
_SYLLABLE = re.compile("(?:[अ-औ]|(?:[क-ह]्){0,2}[क-ह][ा-ौ]?)ं?")
# Hindi words end in a long vowel, so one short syllable (उ., प्र., कु.) is hardly ever a word.
_SHORT_SYLLABLE = re.compile("[अइउऋ]|(?:[क-ह]्){0,2}[क-ह][िुृ]?")


def spells_letters(word: str) -> bool:
    """Whether the word is names of Latin letters, as एमएच or जी."""
    return _SPELT_LETTERS.fullmatch(list_key(word)) is not None


def is_abbreviation_part(word: str) -> bool:
    """Whether the word can stand between the dots of one abbreviation, as in उ.प्र. or Ph.D."""
    if word in _DEGREES or word in _AFTER_NUMBER:
        return True
    if word in _TITLES or ends_clause(word) or word in _NEVER_PARTS:
        return False
    if word.isascii():
        return len(word) == 1 or word in _SHORT_FORMS
    return _is_syllable(word) or word in _SHORT_FORMS or spells_letters(word)


def ends_abbreviation(previous: str, part: str) -> bool:
    """Whether a part with no dot after it belongs to the one before: ए.के, but not उ.प्र.के."""
    if part.isascii() or _is_no_word(part) or part in _LAST_PARTS:
        return True
    return spells_letters(previous) and spells_letters(part)


def joins_parts(parts: list[str]) -> bool:
    """Whether these parts with dots between them are one abbreviation, and not short sentences."""
    first, second = parts[:2]
    if first.isascii():
        return True
    if spells_letters(first):
        return spells_letters(second) or _is_no_word(second)
    if first in _ONE_SYLLABLE_WORDS and spells_letters(second):
        # "मदद की.ए.के. सिंह"
        return False
    return any(map(_is_no_word, parts))


def always_keeps_dot(word: str) -> bool:
    """Whether the word with a dot is an abbreviation wherever it stands."""
    if list_key(word) in _WORDS_TOO:
        return False
    if word in _TITLES or word in _SHORT_FORMS or word in _LETTER_NAMES:
        return True
    if word.isascii():
        return len(word) == 1 and word.isupper()
    return _SHORT_SYLLABLE.fullmatch(list_key(word)) is not None and _is_rare_syllable(word)


def may_keep_dot(word: str) -> bool:
    """Whether only the neighbours can tell an abbreviation from a word and a full stop."""
    return list_key(word) in _WORDS_TOO or (_is_no_word(word) and not always_keeps_dot(word))


def keeps_dot(word: str, before: str, after: str) -> bool:
    """Settle a word of `may_keep_dot` by the tokens beside it; "" is the edge of the paragraph."""
    if word in _INITIALS_TOO or word in _MOSTLY_WORDS:
        return _is_initial(word, before, after)
    if word in _BEFORE_NUMBER and after[:1].isdigit():
        return True
    if word in _AFTER_NUMBER and before[-1:].isdigit():
        return after not in CLAUSE_OPENERS
    if list_key(word) in _WORDS_TOO:
        return word in _BEFORE_RANK and after in _RANKS
    if word in _DEGREES:
        return _is_dotted(before)
    # "रा. कृ. गुप्ता", but not the name in "मनोज झा.".
    begins_phrase = _begins_clause(before) or before[-1] in ",;([{"
    return _is_initial_with_dot(after) or (begins_phrase and _may_be_name(after))


def _is_initial(word: str, before: str, after: str) -> bool:
    if before in _WORD_AFTER.get(list_key(word), ()):
        return False
    if _is_dotted(before) or _is_initial_with_dot(after):
        return True
    if not after[:1].isalnum():
        return after in (",", "-", ")") and word not in _MOSTLY_WORDS
    if not _may_be_name(after):
        return False
    if word in _MOSTLY_WORDS:
        # A verb needs a clause before it, and no sentence begins with a postposition.
        return _begins_clause(before) or before in _TITLES or after in POSTPOSITIONS
    return True


def _may_be_name(token: str) -> bool:
    return token[:1].isalnum() and token not in CLAUSE_OPENERS and token.rstrip(".") not in _TITLES


def _begins_clause(before: str) -> bool:
    return before[-1:] in DANDAS + QUESTION_AND_EXCLAMATION_MARKS + ".:" or ends_clause(before)


def _is_initial_with_dot(token: str) -> bool:
    return _is_dotted(token) and token[:-1] not in _TITLES


def _is_no_word(part: str) -> bool:
    return part in _DEGREES or always_keeps_dot(part) or _is_rare_syllable(part)


def _is_rare_syllable(word: str) -> bool:
    return (
        _is_syllable(word) and word not in _ONE_SYLLABLE_WORDS and list_key(word) not in _WORDS_TOO
    )


def _is_syllable(word: str) -> bool:
    return _SYLLABLE.fullmatch(list_key(word)) is not None


def _is_dotted(token: str) -> bool:
    """Whether the token is an initial or title with its dot, or an abbreviation made of several."""
    if not token.endswith((".", "॰")):
        return False
    stem = token[:-1]
    return "." in stem.strip(".") or _is_no_word(stem) or stem in _LETTER_NAMES
