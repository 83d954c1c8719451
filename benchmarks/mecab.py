"""MeCab as a Hindi tagger: a bigram dictionary made from a corpus. It needs Debian's `mecab` and
`mecab-utils`."""

import csv
import math
import subprocess
from collections import Counter
from itertools import pairwise
from pathlib import Path

# MeCab's costs are whole numbers, and the lower the likelier.
COST_PER_NAT = 700
EDGE = "<s>"
# A class says whether to guess even where a known word matches, and to take its run as one word.
CHARACTER_CLASSES = """DEFAULT 0 0 1
SPACE 0 1 0
DEVANAGARI 1 1 0
NUMBER 1 1 0
LATIN 1 1 0
0x0020 SPACE
0x0009 SPACE
0x0030..0x0039 NUMBER
0x0041..0x005A LATIN
0x0061..0x007A LATIN
0x0900..0x0963 DEVANAGARI
0x200C..0x200D DEVANAGARI
0x0966..0x096F NUMBER
"""
SETTINGS = r"""cost-factor = 700
bos-feature = BOS
node-format-tagged = %m/%H\s
unk-format-tagged = %m/%H\s
eos-format-tagged = \n
"""
# Devanagari runs are guessed only among these, since each guess is a node at every word.
OPEN_TAGS = ("NN", "NNP", "JJ", "VM")
# Else two short known words would be cheaper than the one unknown word that they spell.
UNKNOWN_SHARE = 0.02


def cost(probability):
    return min(round(-COST_PER_NAT * math.log(probability)), 32767)


def build_dictionary(sentences, folder):
    """Return the command that tags text as `word/TAG` lines with the new dictionary."""
    pairs = Counter(p for s in sentences for p in zip(s.words, s.tags, strict=True))
    bigrams = Counter(pair for s in sentences for pair in pairwise([EDGE, *s.tags, EDGE]))
    totals = Counter(tag for s in sentences for tag in (EDGE, *s.tags))
    ids = {tag: number for number, tag in enumerate(totals)}
    seen_once = Counter(tag for (_, tag), count in pairs.items() if count == 1)
    folder.mkdir(parents=True, exist_ok=True)

    def write_entries(name, entries):
        with open(folder / name, "w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(
                (word, ids[tag], ids[tag], cost(share), tag) for word, tag, share in entries
            )

    write_entries("words.csv", ((w, t, n / totals[t]) for (w, t), n in pairs.items()))
    guesses = {"DEFAULT": ["SYM"], "SPACE": ["SYM"], "NUMBER": ["QC"], "LATIN": ["NNP"]}
    write_entries(
        "unk.def",
        (
            (name, tag, UNKNOWN_SHARE * (seen_once[tag] + 1) / totals[tag] / len(pairs) ** 0.5)
            for name, tags in {**guesses, "DEVANAGARI": OPEN_TAGS}.items()
            for tag in tags
        ),
    )
    rows = [
        f"{ids[a]} {ids[b]} {cost((bigrams[a, b] + 0.1) / (totals[a] + 0.1 * len(ids)))}\n"
        for a in ids
        for b in ids
    ]
    (folder / "matrix.def").write_text(f"{len(ids)} {len(ids)}\n" + "".join(rows))
    (folder / "char.def").write_text(CHARACTER_CLASSES)
    (folder / "dicrc").write_text(SETTINGS)
    [indexer] = Path("/usr/lib").glob("**/mecab/mecab-dict-index")
    options = ["-d", folder, "-o", folder, "-f", "utf-8", "-t", "utf-8"]
    subprocess.run([indexer, *options], check=True, capture_output=True)
    return ["mecab", "-r", folder / "dicrc", "-d", folder, "-O", "tagged", "-b", "5000000"]
