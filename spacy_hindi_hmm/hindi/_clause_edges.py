"""The words that show where a Hindi clause begins, goes on or ends."""

from ._inflection import VERB_ENDINGS
from ._word_list import words

# These often begin a sentence, and are never the name after an initial.
CLAUSE_OPENERS = words(
    """मैं मैंने मुझे मेरा मेरी मेरे हम हमने हमें हमारा हमारी हमारे तू तुम तुमने तुम्हें तुम्हारा
    आप आपने आपको आपका आपकी आपके वह वो वे यह ये इस उस इन उन इसे उसे इन्हें उन्हें इसने उसने
    इन्होंने उन्होंने इसका इसकी इसके उसका उसकी उसके इनका इनकी इनके उनका उनकी उनके इसमें उसमें
    इससे उससे इसी उसी इसलिए ऐसा ऐसी ऐसे यही वही यहाँ वहाँ फिर अब तब जब तभी अभी आज कल लेकिन मगर
    किंतु परंतु हालांकि अगर यदि क्योंकि क्या क्यों कौन कब कहाँ कैसे कोई कुछ सब सभी बहुत बस हाँ
    नहीं जो चलो ठीक अच्छा धन्यवाद"""
)

POSTPOSITIONS = words("ने को का की के से में पर तक द्वारा वाला वाली वाले")
# No sentence begins with one of these; पर is also "but".
BOUND_POSTPOSITIONS = tuple(word for word in POSTPOSITIONS if word != "पर")
# की is also "did".
POSTPOSITIONS_LIKE_VERBS = words("की")
COMPLEMENTIZERS = words("कि")

# After a closing quote, these show that the quotation was part of a longer sentence.
QUOTE_CONTINUERS = words(
    "कहकर कह कहते कहता कहती बोलकर पूछकर लिखकर सुनकर चिल्लाकर नामक आदि इत्यादि वगैरह है हैं था थी थे"
)
# These can also begin a sentence, so they count only where the quotation has no full stop.
PHRASE_CONTINUERS = words(
    """कहा कहना कहने कहे कहें बोला बोलते पूछा पूछते पूछने लिखा सुनते चिल्लाते जैसा जैसी जैसे
    चिल्लाने पुकारते पुकारने शीर्षक भी ही पर और या तथा"""
)

SPEECH_VERBS = words(
    """कहा बोला बोली बोले बोलीं पूछा बताया चिल्लाया चिल्लाई चिल्लाए पुकारा सोचा समझाया टोका
    दोहराया"""
)

# Nouns that a title follows, and that end as a verb can: कहानी "कौन था?".
WORK_NOUNS = words("कहानी कविता रचना गाना गाने शो पत्रिका आत्मकथा कथा जीवनी नारा नारे वीडियो")

# Nouns that a numeral follows, as in "भाग I" and "नियम 7.3".
NUMBERED_NOUNS = words(
    """भाग खंड चरण वर्ग श्रेणी कक्षा अनुसूची सूची अध्याय धारा पेपर प्रश्नपत्र ग्रेड टियर टाइप फेज
    स्तर इकाई तालिका सारणी संख्या हेनरी मैरी पृथ्वी नियम उपनियम उपधारा अनुच्छेद अनुभाग प्रश्न
    उदाहरण चित्र पाठ अभ्यास परिशिष्ट"""
)

# After "I", these show the English pronoun.
ENGLISH_AFTER_I = words(
    """am was have had will would can could do did don't didn't can't shall should must love like
    hate miss think know want need hope wish feel mean agree support said see got just really also
    quit swear"""
)

FINITE_VERBS = words(
    """है हैं हूँ हो हों था थी थे थीं गया गई गए गईं हुआ हुई हुए हुईं किया किए दिया दिए दी दीं लिया ली
    चाहिए सका सकी सके सकता सकती सकते रहा रही रहे पड़ा पड़ी पड़े आया आए होगा होगी होंगे होंगी जाए
    जाएँ करें दें लें"""
)
# Only a finite verb ends so: the future, and the polite imperative.
FINITE_ENDINGS = (*(ending for ending in VERB_ENDINGS if "ग" in ending), "ीजिए", "ाइए")
# A clause can end so, but so can many a noun.
CLAUSE_ENDINGS = tuple(ending for ending in VERB_ENDINGS if ending not in ("", "कर"))

# Beside the finite verbs, these finish a line of chat.
LINE_ENDERS = words(
    """लगा लगी लगे मिला मिली मिले आई आईं निकला निकली चुका चुकी करो करना आओ जाओ देखो बताओ लो नहीं
    hai hain h he hei hn hu hun hoon hoo ho tha thi thee gaya gya gayi gyi gai gaye gye hua hui hue
    kiya diya liya chahiye hoga hogi honge laga lagi mila mili aaya aaye aayi nikla karo kro karna
    raha rha rahi rhi rahe rhe sakta sakte nahi nahin nhi"""
)
# A line that begins with one of these goes on from the line before.
LINE_CONTINUERS = words(
    """कि और या तथा एवं व तो पर लेकिन मगर किंतु परंतु बल्कि क्योंकि ताकि जबकि इसलिए जो जिसे जिसका जिसकी
    जिसके जिसमें जिससे जिसने जिन्हें जिनका जिनकी जिनके जिनमें जिन्होंने जहाँ भी ही जाता जाती जाते जाएगा जा सकें
    ki ka ke ko se ne aur ya to toh par lekin but and kyunki kyuki jo bhi hai hain h tha thi"""
)
# A clause that has one of these waits for another.
SUBORDINATORS = words("जो जब जिस जिसने जिसे जिन जहाँ जैसे जितना अगर यदि चूँकि हालाँकि यद्यपि jo jab agar")
SUBORDINATING_CONJUNCTIONS = words(
    "कि अगर यदि तो क्योंकि चूँकि ताकि जबकि हालाँकि यद्यपि मानो जैसे चाहे गोया बशर्ते जिससे जब तभी"
)
