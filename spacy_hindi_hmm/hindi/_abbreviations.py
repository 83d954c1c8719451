"""The words that keep the dot after them: titles, initials and other abbreviations."""

from ._word_list import words

# Typists without the abbreviation sign use a zero: डॉ०, उ0प्र0.
ABBREVIATION_SIGN = "॰"
ABBREVIATION_MARKS = f".{ABBREVIATION_SIGN}०0"

# The Latin alphabet as Hindi spells it.
LETTER_NAMES = words(
    """ए बी सी डी ई एफ जी एच आई आइ जे के एल एम एन ओ पी क्यू आर एस टी यू वी व्ही
    डब्ल्यू डब्लू डबल्यू डब्ल्यु एक्स वाई वाय जेड ऍफ ऐफ ऐच ऐल ऐम ऐन ऐस ऐक्स"""
)

# Titles stand before a name, and never join the initials after them: डॉ.के.शर्मा.
TITLES = words(
    """डॉ डा प्रो प्रोफ श्री श्रीमती सुश्री स्व पं इंजी एड लेफ्टि कैप्ट ब्रिगे
    मिस मेसर्स रेव रेव्ह असि इंस्पे
    dr mr mrs ms prof smt shri sh pt er adv st sr jr lt col gen maj capt brig sgt rev md mohd"""
)
SHORT_FORMS = words(
    """किमी सेमी मिमी किग्रा मिग्रा मिली ग्रा मी रू सं नं प्रा कं इं मो मा चौ ठा ईपू एससी
    पीएच अनु संपा उदा पू उप्र मप्र हिप्र जन फर अप्रै जुला अग सितं अक्टू
    नवं दिसं पो तह मोबा टेली रजि लिमि कॉर्प ब्रोस
    km etc vs viz rs ltd pvt inc co corp dept govt univ approx vol pp ph fig ft jan feb apr aug sep
    sept oct nov dec regd tel distt bros"""
)
# What follows the first dot of a degree: B.Tech, एम.फिल.
DEGREES = words("tech sc com ed phil pharm arch lib फार्मा लिट टेक कॉम फिल एड")

# Short forms that are also everyday words, and can end a sentence.
INITIALS_TOO = words("पी जी सी ओ यू के श्री")
MOSTLY_WORDS = words("आई i")
BEFORE_NUMBER = words("no अनु जन फर")
AFTER_NUMBER = words("मिली ली से कि जन फर")
# "ले." is lieutenant only before a rank.
BEFORE_RANK = words("ले")
RANKS = words("जनरल कर्नल कमांडर गवर्नर जन")
WORDS_TOO = INITIALS_TOO + MOSTLY_WORDS + BEFORE_NUMBER + AFTER_NUMBER + BEFORE_RANK
# "हाँ जी.", "चाय पी.", "थैंक यू.": the word before shows that these are no initials.
WORD_AFTER = {
    "जी": words("हाँ नहीं ना अच्छा धन्यवाद शुक्रिया नमस्ते नमस्कार सर जिंदगी है हैं"),
    "पी": words("चाय कॉफी शराब दवा दवाई सिगरेट बीड़ी लस्सी पानी दूध बियर नहीं भी"),
    "यू": words("थैंक लव मिस सी"),
}

# Any other single syllable is taken for an initial.
ONE_SYLLABLE_WORDS = words(
    """है हैं था थी थे थीं हो हों हूं हुं हू हु हे हें की कीं का को कि से में मे ने दी दीं दे दें दो दूं
    ली लीं लें लो लूं लू ला जा खा गा पा आ न ना हां हा ही भी तो क्या क्यों क्यूं क्यो मां मैं मै
    तू ये वे वो जो या सो रो धो छू खो नौ छ छः छे व स्त्री लॉ शो फ्री ट्री प्ले ब्लू ब्रो ड्रा ड्रॉ घी
    खां यूं सा भा छा नो गो टू बू फ्लू क्रू ज्यों त्यों ऊं ओं ह सौ लौ जौ भौं"""
)

# An everyday word that ends an abbreviation even with no dot after it (मि.ली).
LAST_PARTS = words("ली")
# One syllable, but part of no abbreviation.
NEVER_PARTS = words("में")
# What follows the dot in the name of a site: समाचार.कॉम.
SPELT_DOMAINS = words("कॉम ओआरजी")

ABBREVIATIONS = tuple(sorted({*LETTER_NAMES, *TITLES, *SHORT_FORMS, *DEGREES, *WORDS_TOO}))
