"""The words in which a colon is typed for a visarga: अत:, दु:ख."""

from ._characters import CONSONANTS
from ._word_list import words

VISARGA_STEMS = words(
    """अत पुन प्रात प्राय स्वत नम छ छि दु नि शनै अंतत वस्तुत मूलत फलत संभवत अंशत
    साधारणत विशेषत प्रथमत प्रधानत प्रमुखत परिणामत स्वभावत सिद्धांतत तत्वत तत्त्वत
    व्यवहारत कानूनत सर्वत इतस्तत यथार्थत स्थूलत संक्षेपत नियमत जन्मत क्रमश अक्षरश शब्दश शतश
    कोटिश खंडश अंशश बहुश"""
)
# Adverbs in -तः on a stem that ends in a conjunct: मुख्यतः, पूर्णतः, स्पष्टतः, प्रत्यक्षतः.
ADVERB_ENDINGS = words("्यत ्णत ्टत ्षत")
# Prefixes and first members of compounds, each with how the rest can begin.
INNER_VISARGA = {
    **dict.fromkeys(words("दु नि पुन अंत"), tuple(CONSONANTS)),
    **dict.fromkeys(words("मन अध तप रज पय यश बहि चतु"), tuple("कखपफशषस")),
    **dict.fromkeys(words("प्रात स्वत"), words("काल स् सिद्ध")),
}
# The same, where more may stand before it: सुखदु:ख.
LATE_VISARGA = {"दु": ("ख",)}
