"""The treebank's trees in UD v2, and the teacher's trees for other text.

In a label file, a word's arc is the distance to its head and its relation, as in `+2,nsubj`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from udapi.block.ud.convert1to2 import Convert1to2
from udapi.core.document import Document

from labels import Labelled

# The tags for parts of compounds that the bundled models do not give.
_MERGED_TAGS = {f"{tag}C": tag for tag in ("NN", "NNP", "QC", "JJ", "NST")}
# The last sentences of the dev file choose the best step, and nothing learns from them.
_HELD_OUT = 160


@dataclass(frozen=True)
class Tree(Labelled):
    """`heads` count from 0, and the root is its own head."""

    heads: Sequence[int] = ()
    relations: Sequence[str] = ()

    def arcs(self) -> Labelled:
        pairs = enumerate(zip(self.heads, self.relations, strict=True))
        arcs = [f"{head - place:+},{relation}" for place, (head, relation) in pairs]
        return Labelled(self.words, arcs, self.source, self.line, self.offset)

    @classmethod
    def of_arcs(cls, labelled: Labelled) -> "Tree":
        distances, relations = zip(*(arc.split(",") for arc in labelled.tags), strict=True)
        heads = [place + int(distance) for place, distance in enumerate(distances)]
        return cls(labelled.words, (), heads=heads, relations=relations)


def read_trees(path: Path) -> list[Tree]:
    document = Document()
    document.from_conllu_string(path.read_text("utf-8"))
    if "ud1" in path.name:
        Convert1to2().process_document(document)
    return [
        Tree(
            [node.form for node in nodes],
            [_MERGED_TAGS.get(node.xpos, node.xpos) for node in nodes],
            heads=[(node.parent.ord or node.ord) - 1 for node in nodes],
            # Only the smaller file tells relative clauses from others.
            relations=[node.deprel.removesuffix(":relcl") for node in nodes],
        )
        for nodes in (tree.descendants for tree in document.trees)
    ]


def gold_trees(corpora: Path) -> tuple[list[Tree], list[Tree]]:
    """Return the trees to learn from, and those that are held out."""
    dev = read_trees(corpora / "hdtb-ud1-dev.conllu")
    return dev[:-_HELD_OUT] + read_trees(corpora / "hdtb-ud2-sample.conllu"), dev[-_HELD_OUT:]


def attachment_scores(found: Sequence[Tree], gold: Sequence[Tree]) -> dict[str, float]:
    """UAS and LAS as the CoNLL shared tasks have them: with punctuation, without subtypes."""
    heads, labelled = [], []
    for ours, theirs in zip(found, gold, strict=True):
        for place, head in enumerate(theirs.heads):
            heads.append(ours.heads[place] == head)
            kinds = {each.relations[place].lower().split(":")[0] for each in (ours, theirs)}
            labelled.append(heads[-1] and len(kinds) == 1)
    return {"UAS": 100 * sum(heads) / len(heads), "LAS": 100 * sum(labelled) / len(heads)}
