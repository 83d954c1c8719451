"""Which words keep the dot after them: titles, initials and other abbreviations."""

import re

from ._clause_edges import CLAUSE_OPENERS, ends_clause
from ._word_list import WordList, list_key

# The Latin alphabet as Hindi spells it.
_LETTER_NAMES = WordList(
    """ए बी सी डी ई एफ जी एच आई आइ जे के एल एम एन ओ पी क्यू आर एस टी यू वी व्ही
    डब्ल्यू डब्लू डबल्यू डब्ल्यु एक्स वाई वाय जेड"""
)
_SPELT_LETTERS = re.compile(f"(?:{'|'.join(sorted(_LETTER_NAMES.keys))}){{1,8}}")

# Titles stand before a name, so they never join the initials after them.
_TITLES = WordList(
    """डॉ डा डाॅ प्रो प्रोफ श्री श्रीमती सुश्री स्व पं कु मो मु मि चौ ठा सौ इं इंजी एड ले लेफ्टि
    कैप्ट ब्रिगे
    dr mr mrs ms prof smt shri sh pt km er adv st sr jr lt col gen maj capt brig sgt hon rev md
    mohd"""
)
_SHORT_FORMS = WordList(
    """किमी सेमी मिमी किग्रा मिग्रा मिली ग्रा मी रु रू सं नं क्र पृ प्रा लि कं ईपू टेक कॉम एससी
    पीएच फिल अनु संपा उदा दि वि शि प्र पू द्वि उप्र मप्र हिप्र जन फर अप्रै जुला अग सितं अक्टू
    नवं दिसं
    etc vs viz rs ltd pvt inc co corp dept govt univ approx vol pp ph fig ft jan feb apr aug sep
    sept oct nov dec"""
)
# What follows the first dot of a degree: B.Tech, एम.फिल.
_DEGREES = WordList("tech sc com ed phil pharm arch lib फार्मा लिट")

# Short forms that are also everyday words, and can end a sentence.
_WORDS_TOO = WordList("आई पी जी सी ओ यू के ले मिली जन फर अनु श्री टेक i no")
_MOSTLY_WORDS = WordList("आई ले मिली जन फर अनु i no")
_AFTER_NUMBER = WordList("मिली ली जन फर से")
# "हाँ जी.", "चाय पी.", "थैंक यू.": the word before shows that these are no initials.
_WORD_AFTER = {
    "जी": WordList("हाँ नहीं ना अच्छा धन्यवाद शुक्रिया नमस्ते नमस्कार सर जिंदगी है हैं"),
    "पी": WordList("चाय कॉफी शराब दवा दवाई सिगरेट बीड़ी लस्सी पानी दूध बियर नहीं भी"),
    "यू": WordList("थैंक लव मिस सी"),
}

_SYLLABLE = re.compile("(?:[अ-औ]|(?:[क-ह]्){0,2}[क-ह][ा-ौ]?)ं?")
_ONE_SYLLABLE_WORDS = WordList(
    """है हैं था थी थे थीं हो हों हूं हुं हू हु हे हें हैँ की कीं का को कि से में मे ने दी दीं दे दें दो दूं
    ली लीं लें लो लूं लू ला जा खा गा पा आ न ना हां हा ही भी तो क्या क्यों क्यूं क्यो मां मा मैं मै
    तू ये वे वो जो या सो रो धो छू खो नौ छ छः छे व स्त्री लॉ शो फ्री ट्री प्ले ब्लू ब्रो ड्रा ड्रॉ घी
    खां यूं सा भा छा नो गो टू बू फ्लू क्रू ज्यों त्यों ऊं ओं"""
)


def spells_letters(word: str) -> bool:
    """Whether the word is names of Latin letters, as एमएच or जी."""
    return _SPELT_LETTERS.fullmatch(list_key(word)) is not None


def is_title(word: str) -> bool:
    return word in _TITLES


def is_abbreviation_part(word: str) -> bool:
    """Whether the word can stand between the dots of one abbreviation, as in उ.प्र. or Ph.D."""
    if word.isascii():
        return len(word) == 1 or word in _SHORT_FORMS or word in _DEGREES
    return (
        _SYLLABLE.fullmatch(list_key(word)) is not None
        or word in _SHORT_FORMS
        or word in _DEGREES
        or word in _TITLES
        or spells_letters(word)
    )


def always_keeps_dot(word: str) -> bool:
    """Whether the word with a dot is an abbreviation wherever it stands."""
    if word in _WORDS_TOO:
        return False
    if word in _TITLES or word in _SHORT_FORMS or word in _LETTER_NAMES:
        return True
    if word.isascii():
        return len(word) == 1 and word.isupper()
    return _SYLLABLE.fullmatch(list_key(word)) is not None and word not in _ONE_SYLLABLE_WORDS


def may_keep_dot(word: str) -> bool:
    """Whether only the neighbours can tell an abbreviation from a word and a full stop."""
    return word in _WORDS_TOO or word in _AFTER_NUMBER


def keeps_dot(word: str, before: str, after: str) -> bool:
    """Settle a word of `may_keep_dot` by the tokens beside it; "" is the edge of the line."""
    if word in _AFTER_NUMBER and before[-1:].isdigit():
        return after not in CLAUSE_OPENERS
    if word not in _WORDS_TOO:
        return False
    key = list_key(word)
    if key == "no":
        return after[:1].isdigit()
    if key == "ले":
        return after in _RANKS
    if word in _MOSTLY_WORDS and key not in ("आई", "i"):
        return after[:1].isdigit() and not before[-1:].isalpha() and key != "मिली"
    if _is_dotted(before) or (_is_dotted(after) and not is_title(after[:-1])):
        return True
    if not after[:1].isalnum():
        return after in (",", "-", ")") and word not in _MOSTLY_WORDS
    if after in CLAUSE_OPENERS or is_title(after.rstrip(".")) or before in _WORD_AFTER.get(key, ()):
        return False
    if word in _MOSTLY_WORDS:
        # A verb needs a clause before it.
        return not before[:1].isalnum() or ends_clause(before) or is_title(before)
    return True


_RANKS = WordList("जनरल कर्नल कमांडर गवर्नर जन")


def _is_dotted(token: str) -> bool:
    """Whether the token is an initial or title with its dot, or an abbreviation made of several."""
    if not token.endswith((".", "॰")):
        return False
    stem = token[:-1]
    return "." in stem.strip(".") or always_keeps_dot(stem) or stem in _LETTER_NAMES
