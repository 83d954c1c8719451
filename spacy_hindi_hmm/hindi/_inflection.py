"""Endings and sound-alike letters, by which a new word is related to known ones."""

# A word may drop one of these before it takes an ending.
THEME_VOWELS = "ाीे"
# Each with whether it follows the theme vowel (or else replaces it). Which of them a word is known
# to take tells a common noun from a name, an adjective or a verb.
TELLING_ENDINGS = (
    ("ों", True),
    ("ओं", True),
    ("ता", True),
    ("ी", True),
    ("ों", False),
    ("ियों", False),
    ("ने", False),
)
# Letters that spellings of one loanword or name differ in; "" drops the letter.
SOUND_ALIKES = {
    **dict.fromkeys("ंः्.", ""),
    **dict(zip("ीूईऊशषणॉैौव", "िुइउससनाेोब", strict=True)),
}
# The endings of a regular verb, folded: after a consonant, then after a vowel; "" is the bare stem.
VERB_ENDINGS = (
    *("", "ना", "ने", "नी", "ता", "ते", "ती", "तीं", "कर"),
    *("ा", "े", "ी", "ीं", "ो", "ें", "ूं", "िए"),
    *("ेगा", "ेगी", "ेंगे", "ेंगी", "ूंगा", "ूंगी", "ोगे", "ोगी", "िएगा"),
    *("या", "ए", "ई", "ईं", "ओ", "एं", "ऊं", "इए"),
    *("एगा", "एगी", "एंगे", "एंगी", "ऊंगा", "ऊंगी", "ओगे", "ओगी", "इएगा"),
)  # fmt: skip
# Those that hardly a noun or an adjective has: a stem known with several of them is a verb's.
VERB_ONLY_ENDINGS = ("ना", "ने", "ता", "ते", "ती", "कर")
