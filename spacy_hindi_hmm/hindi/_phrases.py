"""The closed classes of words that noun phrases and verb groups are built from."""


def _declined(stems: str) -> str:
    return " ".join(stem + ending for stem in stems.split() for ending in "ाेी")


NOUN_PHRASE_WORDS = {
    # They begin the phrase of the noun that follows: मेरी किताब.
    "possessives": _declined(
        "मेर तेर हमार तुम्हार अपन आपक इसक उसक इनक उनक जिसक जिनक किसक किनक सबक ऐस वैस कितन कैस"
    )
    + " कोई किसी कुछ किस किन",
    # Tagged as pronouns, though they stand for no noun.
    "adverbial_pronouns": "अब अभी जब तब तभी कब कभी यहाँ वहाँ जहाँ कहाँ यहीं वहीं कहीं इसलिए इसीलिए "
    "तो क्यों कैसे यों यूँ",
    # They belong to the adjective or number that follows: सबसे बड़ा शहर, लगभग सौ लोग.
    "intensifiers": "बहुत सबसे बेहद काफ़ी अति अत्यंत अधिक ज़्यादा इतना इतनी इतने बिल्कुल "
    "लगभग करीब तक़रीबन केवल सिर्फ़ महज़ मात्र",
    # They belong to the modifier before them: छोटा सा घर, 20% छूट.
    "clitics": _declined("स") + " %",
    # With no noun after them, they head a phrase: सस्ता वाला.
    "nominalisers": _declined("वाल") + " वालों वालो वालियाँ वालियों",
}

VERB_GROUP_WORDS = {
    "negations": "नहीं न ना मत",
    # They may stand inside a verb group: आ ही गया, बात भी की.
    "particles": "ही भी तो",
    # The stems that make a conjunct verb of any adjective, and of many nouns.
    "doing_verbs": "कर करा करवा",
    # It makes one only of a word that often comes before करना.
    "becoming_verbs": "हो",
}
# The other light verbs take only some.
CONJUNCT_VERBS = {
    "दे": "ध्यान जवाब उत्तर दिखाई सुनाई धोखा साथ ज़ोर बल धन्यवाद बधाई सलाह सुझाव आदेश निर्देश "
    "इस्तीफ़ा जन्म अंजाम करार चेतावनी मंज़ूरी अनुमति इजाज़त जानकारी सूचना बयान उधार दस्तक बढ़ावा",
    "ले": "भाग हिस्सा फ़ैसला निर्णय जन्म बदला साँस उधार शपथ जायज़ा आनंद मज़ा गोद वापस काम",
    "आ": "याद पसंद नज़र काम समझ पेश वापस ग़ुस्सा मज़ा नींद शर्म",
    "लगा": "पता आरोप अनुमान अंदाज़ा रोक प्रतिबंध चक्कर छलाँग",
    "लग": "पता डर भूख प्यास चोट अच्छा बुरा",
    "रख": "याद ध्यान ख़याल ख़्याल जारी क़ायम बरक़रार",
    "रह": "याद जारी क़ायम बरक़रार",
    "चल": "पता",
    "खा": "क़सम धोखा मार तरस",
    "मार": "छापा गोली डींग",
    "उठा": "फ़ायदा लाभ सवाल क़दम",
    "माँग": "माफ़ी क्षमा",
    "डाल": "असर प्रभाव दबाव",
    "पड़": "असर प्रभाव फ़र्क़ बीमार दिखाई सुनाई",
    "दिला": "याद भरोसा विश्वास",
    "जता": "चिंता उम्मीद आशंका दुख अफ़सोस",
}
