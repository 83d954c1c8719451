"""Which words keep the dot after them: titles, initials and other abbreviations."""

import re

from ._clause_edges import CLAUSE_OPENERS, POSTPOSITIONS, ends_clause
from ._word_list import WordList, list_key

# The Latin alphabet as Hindi spells it.
_LETTER_NAMES = WordList(
    """ए बी सी डी ई एफ जी एच आई आइ जे के एल एम एन ओ पी क्यू आर एस टी यू वी व्ही
    डब्ल्यू डब्लू डबल्यू डब्ल्यु एक्स वाई वाय जेड"""
)
_SPELT_LETTERS = re.compile(f"(?:{'|'.join(sorted(_LETTER_NAMES.keys))}){{1,8}}")

# Titles stand before a name, and never join the initials after them: डॉ.के.शर्मा.
_TITLES = WordList(
    """डॉ डा डाॅ प्रो प्रोफ श्री श्रीमती सुश्री स्व पं इंजी एड लेफ्टि कैप्ट ब्रिगे
    dr mr mrs ms prof smt shri sh pt er adv st sr jr lt col gen maj capt brig sgt rev md mohd"""
)
_SHORT_FORMS = WordList(
    """किमी सेमी मिमी किग्रा मिग्रा मिली ग्रा मी रू सं नं प्रा कं इं मो मा चौ ठा ईपू एससी
    पीएच अनु संपा उदा पू उप्र मप्र हिप्र जन फर अप्रै जुला अग सितं अक्टू
    नवं दिसं
    km etc vs viz rs ltd pvt inc co corp dept govt univ approx vol pp ph fig ft jan feb apr aug sep
    sept oct nov dec"""
)
# What follows the first dot of a degree: B.Tech, एम.फिल.
_DEGREES = WordList("tech sc com ed phil pharm arch lib फार्मा लिट टेक कॉम फिल एड")

# Short forms that are also everyday words, and can end a sentence.
_INITIALS_TOO = WordList("पी जी सी ओ यू के श्री")
_MOSTLY_WORDS = WordList("आई i")
_BEFORE_NUMBER = WordList("no अनु जन फर")
_AFTER_NUMBER = WordList("मिली ली से कि जन फर")
# "ले." is lieutenant only before one of these.
_RANKS = WordList("जनरल कर्नल कमांडर गवर्नर जन")
_WORDS_TOO = frozenset({"ले"}).union(
    _INITIALS_TOO.keys, _MOSTLY_WORDS.keys, _BEFORE_NUMBER.keys, _AFTER_NUMBER.keys
)
# "हाँ जी.", "चाय पी.", "थैंक यू.": the word before shows that these are no initials.
_WORD_AFTER = {
    "जी": WordList("हाँ नहीं ना अच्छा धन्यवाद शुक्रिया नमस्ते नमस्कार सर जिंदगी है हैं"),
    "पी": WordList("चाय कॉफी शराब दवा दवाई सिगरेट बीड़ी लस्सी पानी दूध बियर नहीं भी"),
    "यू": WordList("थैंक लव मिस सी"),
}

_SYLLABLE = re.compile("(?:[अ-औ]|(?:[क-ह]्){0,2}[क-ह][ा-ौ]?)ं?")
# Hindi words end in a long vowel, so one short syllable (उ., प्र., कु.) is hardly ever a word.
_SHORT_SYLLABLE = re.compile("[अइउऋ]|(?:[क-ह]्){0,2}[क-ह][िुृ]?")
_ONE_SYLLABLE_WORDS = WordList(
    """है हैं था थी थे थीं हो हों हूं हुं हू हु हे हें हैँ की कीं का को कि से में मे ने दी दीं दे दें दो दूं
    ली लीं लें लो लूं लू ला जा खा गा पा आ न ना हां हा ही भी तो क्या क्यों क्यूं क्यो मां मैं मै
    तू ये वे वो जो या सो रो धो छू खो नौ छ छः छे व स्त्री लॉ शो फ्री ट्री प्ले ब्लू ब्रो ड्रा ड्रॉ घी
    खां यूं सा भा छा नो गो टू बू फ्लू क्रू ज्यों त्यों ऊं ओं ह सौ लौ जौ भौं"""
)

# The tagger's rules take these two.
ABBREVIATIONS = tuple(
    sorted(_LETTER_NAMES.keys | _TITLES.keys | _SHORT_FORMS.keys | _DEGREES.keys | _WORDS_TOO)
)
ONE_SYLLABLE_WORDS = tuple(sorted(_ONE_SYLLABLE_WORDS.keys))


def spells_letters(word: str) -> bool:
    """Whether the word is names of Latin letters, as एमएच or जी."""
    return _SPELT_LETTERS.fullmatch(list_key(word)) is not None


def is_abbreviation_part(word: str) -> bool:
    """Whether the word can stand between the dots of one abbreviation, as in उ.प्र. or Ph.D."""
    if word in _DEGREES or word in _AFTER_NUMBER:
        return True
    if word in _TITLES or ends_clause(word) or word == "में":
        return False
    if word.isascii():
        return len(word) == 1 or word in _SHORT_FORMS
    return _is_syllable(word) or word in _SHORT_FORMS or spells_letters(word)


def ends_abbreviation(previous: str, part: str) -> bool:
    """Whether a part with no dot after it belongs to the one before: ए.के, but not उ.प्र.के."""
    if part.isascii() or _is_no_word(part) or part == "ली":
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
        return word == "ले" and after in _RANKS
    if word in _DEGREES:
        return _is_dotted(before)
    # "रा. कृ. गुप्ता", but not the name in "मनोज झा.".
    return _is_initial_with_dot(after) or (_begins_clause(before) and _may_be_name(after))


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
    return before[-1:] in "।॥|.?!:" or ends_clause(before)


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
