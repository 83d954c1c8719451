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
