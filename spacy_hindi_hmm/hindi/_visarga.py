"""Tells a colon typed for a visarga (अत:, दु:ख) from a real colon."""

import re

from ._word_list import WordList, list_key

_ENDS_IN_VISARGA = WordList(
    """अत पुन प्रात प्राय स्वत नम छ छि दु नि शनै अंतत वस्तुत मूलत फलत संभवत अंशत
    साधारणत विशेषत प्रथमत प्रधानत प्रमुखत परिणामत स्वभावत सिद्धांतत तत्वत तत्त्वत
    व्यवहारत कानूनत सर्वत इतस्तत यथार्थत स्थूलत संक्षेपत नियमत जन्मत क्रमश अक्षरश शब्दश शतश
    कोटिश खंडश अंशश बहुश"""
)
# Adverbs in -तः on a stem that ends in a conjunct: मुख्यतः, पूर्णतः, स्पष्टतः, प्रत्यक्षतः.
_ADVERB = re.compile("्[यणटष]त$")
# Prefixes and first members of compounds, each with how the rest can begin.
_INNER_VISARGA = re.compile(
    "(?:दु|नि|पुन|अंत):[क-ह]|(?:मन|अध|तप|रज|पय|यश|बहि|चतु):[कखपफशषस]|(?:प्रात|स्वत):(?:काल|स्|सिद्ध)|.*दु:ख"
)


def ends_in_visarga(stem: str) -> bool:
    """Whether a colon straight after the stem is its visarga."""
    return stem in _ENDS_IN_VISARGA or _ADVERB.search(list_key(stem)[-3:]) is not None


def has_inner_visarga(stem: str, rest: str) -> bool:
    """Whether `stem:rest` is one word."""
    return _INNER_VISARGA.match(f"{list_key(stem)}:{rest}") is not None
