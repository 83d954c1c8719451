"""What a morphology knows of Hindi before it is trained. It is saved with these facts."""

from typing import Any

from ._bis import IIIT_OF_BIS
from ._characters import INVISIBLE, JOINERS, LETTERS, SIGNS
from ._spelling import SPELLING
from ._tagsets import UPOS

MORPHOLOGY_RULES: dict[str, Any] = {
    "pos": list(UPOS),
    "spelling": SPELLING,
    # A word that begins or ends with anything else is its own lemma.
    "letters": LETTERS + SIGNS,
    # Left out of a lemma.
    "unseen": INVISIBLE + JOINERS,
    "infinitive": "ना",
    # Verbs that have no infinitive.
    "defective_verbs": ["है", "था", "चाहिए", "चाहिये"],
    # The pronouns that a verb agrees with, unless a postposition follows them.
    "subjects": ["मैं", "हम", "तू", "तुम", "आप", "वह", "वे", "वो", "यह", "ये"],
    # A stem with one of these is the verb's own: बना! is of बनाना, and हो! of होना.
    "bare_moods": ["Mood=Imp", "Mood=Sub"],
    # An echo word begins with one of these: चाय-वाय, पानी-शानी.
    "echo_letters": "वश",
    "echo_pos": ["ADJ", "ADV", "DET", "NOUN", "NUM", "PRON", "VERB"],
}
# The bundled morphologies keep to UD v2; one that a user trains keeps to their corpus.
UD_RULES: dict[str, Any] = {
    **MORPHOLOGY_RULES,
    # The third person singular needs no subject, and यह may be a determiner between हम and its
    # verb. The last words call for a subjunctive, and take a subject's place to say so.
    "subjects": ["मैं", "हम", "तू", "तुम", "आप", "वे", "शायद", "ताकि", "काश", "चाहे"],
    # Beside the usual changes to a tagger's POS, those that make the two models agree.
    "refinements": [
        *(["VERB", "AUX"], ["CCONJ", "SCONJ"], ["SCONJ", "CCONJ"], ["ADJ", "DET"]),
        *(["DET", "PRON"], ["ADP", "ADV"], ["ADV", "ADP"]),
    ],
    "tag_aliases": IIIT_OF_BIS,
    "auxiliaries": ["है", "था", "होना", "रहना", "जाना", "सकना", "पाना", "पड़ना", "करना", "चाहिए"],
}
