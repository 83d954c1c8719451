"""Tells a tag from other text, by its shape and by the other tags of its file."""

from collections.abc import Iterable, Sequence

from .._patterns import regex
from ..hindi._characters import INVISIBLE, JOINERS, LETTERS, SIGNS
from ..hindi._tagsets import IIIT, UPOS, usual_pos


def _tagset(names: str) -> frozenset[str]:
    return frozenset(names.split())


UNIVERSAL_POS = frozenset(UPOS) - {"", "SPACE"}
_BIS = _tagset(
    "N_NN N_NNP N_NNV N_NST PR_PRP PR_PRF PR_PRL PR_PRC PR_PRQ PR_PRI DM_DMD DM_DMR DM_DMQ DM_DMI "
    "V_VM V_VM_VF V_VM_VNF V_VM_VINF V_VM_VNG V_VAUX JJ RB PSP CC_CCD CC_CCS CC_CCS_UT RP_RPD "
    "RP_CL RP_INJ RP_INTF RP_NEG QT_QTF QT_QTC QT_QTO RD_RDF RD_SYM RD_PUNC RD_UNK RD_ECH"
)
_PENN = _tagset(
    "CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH "
    "VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB"
)
# IIIT marks a part of a compound with a final C; the glossary lists only the common ones.
STANDARD_TAGSETS = {
    "IIIT": frozenset(IIIT) | {"CCC", "DEMC", "INTFC", "PSPC", "QOC", "RPC", "UNKC", "VMC"},
    "BIS": _BIS,
    "UPOS": UNIVERSAL_POS | {"CONJ"},
    "Penn": _PENN,
}
_FAMILIAR = frozenset().union(*STANDARD_TAGSETS.values())

MAX_TAG_LENGTH = 64
# NN, N_NNP, PRP$, noun.sg, NN+PSP; and the Penn Treebank's -LRB-.
TAG_PATTERN = r"[A-Za-z][A-Za-z0-9]*(?:[-_+:.=][A-Za-z0-9]+)*[$*]?|-[A-Z]+-"
_TAG = regex(TAG_PATTERN)
_UNSEEN = regex(f"[{INVISIBLE}{JOINERS}]")
_SYMBOL_TAG = regex(r"[!-/:-@\[-^`{-~]{1,3}")
# संज्ञा, क्रिया-विशेषण: letters and their signs, but no digit or danda.
_LETTERS = f"[{LETTERS}{SIGNS}\u200c\u200d]+"
DEVANAGARI_TAG_PATTERN = f"{_LETTERS}(?:[-_+]{_LETTERS})*"
_DEVANAGARI_TAG = regex(DEVANAGARI_TAG_PATTERN)
_WORD_CLASS = regex(
    "(?:(?:[^-_+]+?(?:वाचक|बोधक)|सहायक|मुख्य|पूर्ण|अल्प|प्र(?=विशेषण))[-_+]?)?"
    "(?:(?:संज्ञा|सर्वनाम|विशेषण|क्रिया|अव्यय|परसर्ग|निपात|कारक|विभक्ति|कृदंत|योजक|संयोजक|विराम"
    "|चिह्न|चिन्ह)[-_+]?)+|[^-_+]+(?:वाचक|बोधक)"
)


def modern_pos(tag: str | None) -> str | None:
    """Today's name for a Universal POS of UD's first version; any other tag as it is."""
    return usual_pos(tag) if tag and tag in STANDARD_TAGSETS["UPOS"] else tag


def has_devanagari(text: str) -> bool:
    """Whether text has a letter or a sign of the script, not just its digits or the danda."""
    return bool(_DEVANAGARI_TAG.search(text))


def visible_tag(text: str) -> str | None:
    """The Latin tag that text is, less what pasting or a Hindi keyboard left unseen in it."""
    shown = text if text.isascii() else _UNSEEN.sub("", text)
    return shown if shown != text and is_tag(shown) else None


def is_devanagari_tag(text: str) -> bool:
    """Whether text has the shape of a tag in Devanagari, as any Hindi word has."""
    return len(text) <= MAX_TAG_LENGTH and bool(_DEVANAGARI_TAG.fullmatch(text))


def names_word_class(text: str) -> bool:
    """Whether text is what Hindi grammars call a part of speech, as संज्ञा and संबंधबोधक are."""
    return is_devanagari_tag(text) and bool(_WORD_CLASS.fullmatch(text))


def is_tag(text: str) -> bool:
    """Whether text has the shape of a tag in Latin letters."""
    return len(text) <= MAX_TAG_LENGTH and bool(_TAG.fullmatch(text))


def is_capital_tag(text: str) -> bool:
    return text.isupper() and is_tag(text)


def is_symbol_tag(text: str) -> bool:
    """Whether text is a tag such as `.`, which the Penn tagset gives to punctuation."""
    return bool(_SYMBOL_TAG.fullmatch(text))


def most(flags: Iterable[object], share: float = 0.5) -> bool:
    """Whether there are any flags, and at least this share of them is true."""
    values = list(map(bool, flags))
    return bool(values) and sum(values) >= share * len(values)


def are_familiar(tags: Sequence[str]) -> bool:
    """Whether these are mostly tags of a well-known tagset."""
    return most(tag.upper() in _FAMILIAR for tag in tags)


def are_a_tagset(pairs: Sequence[tuple[str, str]]) -> bool:
    """Whether (word, tag) pairs are surely that, and not a glossary or a list of paths.

    An unfamiliar tagset shows itself by having several tags that repeat, on Hindi words.
    """
    tags = [tag for _, tag in pairs]
    if are_familiar(tags) and (len(tags) > 1 or tags[0].isupper()):
        return True
    return 4 <= len(set(tags)) <= len(tags) / 4 and most(not word.isascii() for word, _ in pairs)
