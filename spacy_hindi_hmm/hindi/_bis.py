"""The BIS tagset, India's standard, and how it lies to the IIIT tags."""

from ._clause_edges import SUBORDINATING_CONJUNCTIONS as SUBORDINATORS
from ._word_list import words

# A BIS tag is a path such as V_VM_VF; its most specific step that is listed here decides.
IIIT_OF_STEP = {
    **{"N": "NN", "NN": "NN", "NNP": "NNP", "NST": "NST", "NNV": "VM"},
    **{"PR": "PRP", "PRQ": "WQ", "DM": "DEM", "DMQ": "WQ", "V": "VM", "VAUX": "VAUX", "CC": "CC"},
    **{"RP": "RP", "CL": "CL", "INJ": "INJ", "INTF": "INTF", "NEG": "NEG"},
    **{"QT": "QF", "QTC": "QC", "QTO": "QO"},
    **{"RD": "UNK", "SYM": "SYM", "PUNC": "SYM", "ECH": "ECH"},
}


def iiit_of_bis(tag: str) -> str | None:
    """Return the IIIT tag for a BIS tag of several steps, or None for any other tag."""
    steps = tag.upper().replace("-", "_").split("_")
    if len(steps) < 2 or steps[0] not in IIIT_OF_STEP:
        return None
    return next(IIIT_OF_STEP[step] for step in reversed(steps) if step in IIIT_OF_STEP)


# The usual BIS tag of each of ours.
BIS_OF_IIIT = {
    **{"NN": "N_NN", "NNP": "N_NNP", "NST": "N_NST", "PRP": "PR_PRP", "PRPC": "PR_PRP"},
    **{"DEM": "DM_DMD", "WQ": "PR_PRQ", "VM": "V_VM", "VAUX": "V_VAUX", "CC": "CC_CCD"},
    **{"JJ": "JJ", "RB": "RB", "RBC": "RB", "PSP": "PSP", "RP": "RP_RPD", "INJ": "RP_INJ"},
    **{"INTF": "RP_INTF", "NEG": "RP_NEG", "QF": "QT_QTF", "QFC": "QT_QTF", "QC": "QT_QTC"},
    **{"QO": "QT_QTO", "SYM": "RD_PUNC", "UNK": "RD_UNK", "RDP": "RD_ECH"},
}
SYMBOL, FOREIGN, ECHO = "RD_SYM", "RD_RDF", "RD_ECH"
SUBORDINATOR = "CC_CCS"
_FUSED = ("", "ने", "को", "से", "में", "पर", "का", "की", "के")
_RELATIVE = words("जो जिसे जिन्हें जिन्होंने जब जहाँ जिधर जैसा जैसी जैसे जितना जितनी जितने ज्यों") + tuple(
    stem + ending for stem in ("जिस", "जिन") for ending in _FUSED
)
_INDEFINITE = words("कोई किसी किन्हीं कुछ कहीं कभी किसीने किसीको किसीसे")
_PRONOUNS = {
    "PR_PRF": words("अपना अपनी अपने अपनों ख़ुद स्वयं स्वतः निज"),
    "PR_PRL": _RELATIVE,
    "PR_PRC": words("आपस परस्पर एकदूसरे"),
    "PR_PRI": _INDEFINITE,
}
# For one of our tags, the words that take another than its usual BIS tag.
CLOSED_CLASSES = {
    "PRP": _PRONOUNS,
    "PRPC": _PRONOUNS,
    "DEM": {"DM_DMR": _RELATIVE, "DM_DMI": _INDEFINITE},
    "CC": {SUBORDINATOR: SUBORDINATORS},
    "SYM": {SYMBOL: tuple("()[]{}")},
    **{tag: {"PR_PRC": _PRONOUNS["PR_PRC"]} for tag in ("NN", "RB", "JJ")},
}
# Likewise, where a noun phrase follows.
BEFORE_NOUN = {
    "WQ": {"DM_DMQ": words("किस किन कौन कौनसा कौनसी कौनसे")},
    "PRP": {"DM_DMI": words("कोई किसी किन्हीं")},
}
BIS_TAGS = tuple(
    sorted({*BIS_OF_IIIT.values(), FOREIGN}.union(*CLOSED_CLASSES.values(), *BEFORE_NOUN.values()))
)
# The tag of ours that each stands for. An echo is a kind of repeat.
IIIT_OF_BIS = {tag: iiit_of_bis(tag) or tag for tag in BIS_TAGS} | {ECHO: "RDP"}
