"""The words that decide where a noun phrase begins and ends."""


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
    # The lemmas of verbs that make one predicate with the noun before them: फैसला करना.
    "light_verbs": "करना कराना करवाना होना देना लेना लगाना लगना रखना बनाना बनना मिलना आना जताना "
    "कर करा करवा हो दे ले लगा लग रख बना बन मिल आ जता",
    # They begin the phrase of the name that follows: कप्तान रोहित शर्मा, सन् 1947.
    "titles": "श्री श्रीमती सुश्री डॉ. डा. डॉक्टर प्रो. प्रोफ़ेसर पंडित स्वामी संत गुरु भगवान देवी स्व. राजा रानी "
    "महाराजा सम्राट बादशाह नेता अध्यक्ष उपाध्यक्ष सचिव महासचिव प्रवक्ता प्रमुख मंत्री सांसद विधायक राज्यपाल "
    "निदेशक महानिदेशक अधिकारी आयुक्त अधीक्षक प्रभारी सदस्य उम्मीदवार जस्टिस न्यायमूर्ति न्यायाधीश जज वकील "
    "जनरल कर्नल मेजर कैप्टन कप्तान कोच खिलाड़ी लेखक कवि अभिनेता अभिनेत्री निर्देशक गायक निवासी पुत्र पुत्री "
    "पत्नी पति फ़िल्म वर्ष साल सन् धारा",
    # They close a name or a title, however they are tagged.
    "name_parts": "जी साहब",
    # They stand alone, as adverbs do.
    "time_nouns": "आज कल परसों आजकल बार समय वक़्त दिन साल वर्ष महीने हफ़्ते सप्ताह सुबह शाम रात",
}
