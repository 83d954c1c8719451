"""The features that the correction learns from. A model saves its own, so these may change."""

import re

import numpy as np

from ..._arrays import Ints
from ...decoding._type_table import Attribute

# One attribute or two, each of the token itself or of the one at an offset.
_FEATURES = """
    nothing  suffix1  suffix2  suffix3  suffix4  prefix1  prefix2  prefix3  prefix4  length,shape
    frequency,suffix1  frequency,suffix2  frequency,suffix3  frequency,twin
    relatives  relatives,suffix1  relatives,frequency  conjugation  conjugation,frequency
    form-2  form-1  form+1  form+2
    form-2,form-1  form-1,form  form,form+1  form+1,form+2  form-1,form+1
    likely_tags-2  likely_tags-1  likely_tags+1  likely_tags+2
    likely_tags-1,likely_tags+1  likely_tags+1,likely_tags+2
    likely_tags-1,form  form,likely_tags+1
    role-2,role-1  role-1  role+1  role+1,role+2
    frequency-1,best_tag-1  frequency+1,best_tag+1  form-1,frequency  frequency,form+1
    suffix2-1  suffix2+1  suffix3-1  suffix3+1  prefix3-1  prefix3+1  relatives-1  relatives+1
    suffix1,suffix1+1  suffix2,form+1  suffix2,role+1  suffix2,prefix2+1  suffix2,prefix3+1
    conjugation-1  conjugation+1  conjugation,prefix3+1  conjugation,role+1  best_tag-1,conjugation
    role-1,form  form,role+1  form-2,form  form,form+2
"""
_WORD_LIST_FEATURES = "listed  listed,frequency  listed,suffix1  listed-1  listed+1  listed,role+1"


def parse_templates(text: str) -> Ints:
    """Return (n, 4): the offset and attribute of each feature's two readings."""
    rows = []
    for feature in text.split():
        readings = re.findall(r"(\w+)([+-]\d)?", feature)
        readings = [*readings, ("nothing", readings[0][1])][:2]
        rows.append([(int(offset or 0), Attribute[name.upper()]) for name, offset in readings])
    return np.array(rows, np.int32).reshape(-1, 4)


def template_name(template: Ints) -> str:
    """Name a feature for a reader, as in `suffix2 + form[+1]`."""
    names = [
        Attribute(attribute).name.lower() + (f"[{offset:+}]" if offset else "")
        for offset, attribute in template.reshape(2, 2).tolist()
        if attribute != Attribute.NOTHING
    ]
    return " + ".join(names) or "bias"


def templates_for(*, has_word_lists: bool) -> Ints:
    """Return the templates that a new correction learns."""
    return parse_templates(_FEATURES + _WORD_LIST_FEATURES * has_word_lists)
