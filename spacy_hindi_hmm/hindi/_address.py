"""The words of direct address, which a corpus of news or prose may lack altogether."""

# Each second-person pronoun, folded, with the first-person one that is built and used alike.
PRONOUN_STAND_INS = {
    "तू": ("मैं",),
    "तुम": ("हम",),
    "तुझे": ("मुझे",),
    "तुम्हें": ("हमें",),
    "तुम्हे": ("हमें",),
    "तुझ": ("मुझ", "हम"),
    "तुम्हीं": ("हम",),
    "तूने": ("मैंने",),
    "तुमने": ("हमने",),
    **{f"{stem}से": ("हमसे", "उनसे") for stem in ("तुम", "तुझ", "मुझ")},
    **{f"{stem}को": ("हमको", "उनको") for stem in ("तुम", "तुझ", "मुझ")},
    **{f"{stem}में": ("उनमें",) for stem in ("तुम", "तुझ", "मुझ", "हम")},
    **{f"तेर{vowel}": (f"मेर{vowel}",) for vowel in "ाीे"},
    **{f"तुम्हार{vowel}": (f"हमार{vowel}",) for vowel in "ाीे"},
}
# By the familiar imperative's ending, those of the forms that also end a clause.
IMPERATIVE_STAND_INS = {"ो": ("ेंगे", "ेगा", "ेगी", "ें", "ते"), "ओ": ("एंगे", "एगा", "एगी", "एं", "ते")}
# Words, folded, that are nothing but a cry or a greeting.
INTERJECTIONS = frozenset(
    "अरे अरी अजी अबे आहा अहा ओह ओहो उफ ऊफ छी छिः वाह शाबाश हाय हाहा हम्म नमस्ते हैलो हेलो".split()  # noqa: SIM905
)
