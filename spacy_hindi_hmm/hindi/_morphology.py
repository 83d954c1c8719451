"""What a morphology knows of Hindi before it is trained. It is saved with these facts."""

from typing import Any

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
}
