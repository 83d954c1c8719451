"""The classes of character that Hindi text is made of, and the marks that end its sentences."""


def between(first: str, last: str) -> str:
    """Return the characters from `first` to `last`."""
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


LETTERS = between("ऄ", "ह") + "ऽॐ" + between("\u0958", "ॡ") + between("ॱ", "ॿ")
# Vowel signs, nasal marks, the visarga, the nukta, the halant and accents.
SIGNS = between("ऀ", "ः") + between("ऺ", "़") + between("ा", "ॏ") + between("॑", "ॗ") + "ॢॣ"
VOWEL_SIGNS = between("ा", "ौ")
VOWELS = between("अ", "औ")
CONSONANTS = between("क", "ह")
SHORT_VOWELS = "अइउऋिुृ"
HALANT, ANUSVARA = "्", "ं"
DIGITS = between("०", "९")

# Zero-width space, byte order mark and direction marks: they stand between words, unseen.
INVISIBLE = "\u200b\ufeff\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
# These stand inside words, unseen.
JOINERS = "\u200c\u200d\u00ad\u2060"

DANDA = "।"
# The danda, and what is typed or converted in its place.
DANDAS = "।॥|¦│｜۔。"
QUESTION_AND_EXCLAMATION_MARKS = "?!？！؟‼⁇⁈⁉‽"
# A keyboard with no danda has these.
LETTERS_FOR_DANDA = ("I", "l", "II", "ll")

OPENING_BRACKETS, CLOSING_BRACKETS = "([{", ")]}"
OPENING_QUOTES, CLOSING_QUOTES = "“‘«‹„", "”’»›"
BULLETS = "•●▪◦‣*-–—"

# What ends an address that has no scheme, or a file's name.
ADDRESS_ENDINGS = (
    *("com", "org", "net", "edu", "gov", "nic", "in", "co", "io", "ai", "info", "biz", "app"),
    *("dev", "tv", "ly", "be", "gl", "uk", "us", "np", "pk", "news", "xyz", "COM", "ORG"),
    *("pdf", "doc", "docx", "xls", "xlsx", "ppt", "pptx", "txt", "csv", "htm", "html", "php"),
    *("jpg", "jpeg", "png", "gif", "mp3", "mp4", "zip", "apk", "exe", "js", "py"),
)
