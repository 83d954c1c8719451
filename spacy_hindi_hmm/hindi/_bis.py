"""The IIIT tag that each tag of the BIS tagset stands for."""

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
