"""The words that show where a Hindi clause begins, goes on or ends."""

import re

from ._word_list import WordList, list_key

# These often begin a sentence, and are never the name after an initial.
CLAUSE_OPENERS = WordList(
    """मैं मैंने मुझे मेरा मेरी मेरे हम हमने हमें हमारा हमारी हमारे तू तुम तुमने तुम्हें तुम्हारा
    आप आपने आपको आपका आपकी आपके वह वो वे यह ये इस उस इन उन इसे उसे इन्हें उन्हें इसने उसने
    इन्होंने उन्होंने इसका इसकी इसके उसका उसकी उसके इनका इनकी इनके उनका उनकी उनके इसमें उसमें
    इससे उससे इसी उसी इसलिए ऐसा ऐसी ऐसे यही वही यहाँ वहाँ फिर अब तब जब तभी अभी आज कल लेकिन मगर
    किंतु परंतु हालांकि अगर यदि क्योंकि क्या क्यों कौन कब कहाँ कैसे कोई कुछ सब सभी बहुत बस हाँ
    नहीं जो चलो ठीक अच्छा धन्यवाद"""
)

POSTPOSITIONS = WordList("ने को का की के से में तक द्वारा वाला वाली वाले")

# After a closing quote, these show that the quotation was part of a longer sentence.
QUOTE_CONTINUERS = WordList(
    "कहकर कह कहते कहता कहती बोलकर पूछकर लिखकर सुनकर चिल्लाकर नामक आदि इत्यादि वगैरह है हैं था थी थे"
)
# These can also begin a sentence, so they count only where the quotation has no full stop.
PHRASE_CONTINUERS = WordList(
    """कहा कहना कहने कहे कहें बोला बोलते पूछा पूछते पूछने लिखा सुनते चिल्लाते जैसा जैसी जैसे
    शीर्षक भी ही पर और या तथा"""
)

SPEECH_VERBS = WordList(
    """कहा बोला बोली बोले बोलीं पूछा बताया चिल्लाया चिल्लाई चिल्लाए पुकारा सोचा समझाया टोका
    दोहराया"""
)

# Nouns that a Roman numeral follows, as in "भाग I".
NUMBERED_NOUNS = WordList(
    """भाग खंड चरण वर्ग श्रेणी कक्षा अनुसूची सूची अध्याय धारा पेपर प्रश्नपत्र ग्रेड टियर टाइप फेज
    स्तर इकाई तालिका सारणी संख्या हेनरी मैरी पृथ्वी"""
)

# After "I", these show the English pronoun.
ENGLISH_AFTER_I = WordList(
    """am was have had will would can could do did don't didn't can't shall should must love like
    hate miss think know want need hope wish feel mean agree support said see got just really also
    quit swear"""
)

_FINITE_VERBS = WordList(
    """है हैं हूँ हो हों था थी थे थीं गया गई गए गईं हुआ हुई हुए हुईं किया किए दिया दिए दी दीं लिया ली
    चाहिए सका सकी सके सकता सकती सकते रहा रही रहे पड़ा पड़ी पड़े आया आए होगा होगी होंगे होंगी जाए
    जाएँ करें दें लें"""
)
_FUTURE_OR_POLITE = re.compile(".(?:[ेए]ग[ाी]|[ेए]ंग[ेी]|[ूऊ]ंग[ाी]|[ोओ]ग[ेी]|ीजिए|ाइए)$")
_VERB_ENDING = re.compile("[ऀ-ॿ](?:[ाीेोएईओ]|[ीेूएईऊ]ं)$")


def ends_clause(word: str) -> bool:
    """Whether the word is surely a finite verb, which comes last in a Hindi clause."""
    key = list_key(word)
    return key in _FINITE_VERBS.keys or _FUTURE_OR_POLITE.search(key[-8:]) is not None


def may_end_clause(word: str) -> bool:
    """Whether the word ends as a verb can."""
    return _VERB_ENDING.search(list_key(word)[-3:]) is not None
