"""The decision-tree rescorer: scikit-learn grows the tree, which is then saved as arrays."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..._arrays import Arrays, Floats, Ints, sum_by
from ..._errors import ConfigError, CorpusError, ModelError
from ...counts._grouping import sum_rows
from ...decoding._type_table import Attribute
from ...lexicon._lexicon import tag_codes
from ...text._shapes import Shape
from .._protocols import BuiltInRescorer, Hmm, Rescore, Training
from .._registry import constant, register_part
from ._decision_tree_kernel import NODE, favour_leaves

_AFFIXES = [
    (Attribute.PREFIX1, Attribute.SUFFIX1),
    (Attribute.PREFIX2, Attribute.SUFFIX2),
    (Attribute.PREFIX3, Attribute.SUFFIX3),
]
_WORD_COLUMNS = [
    *((offset, Attribute.FORM) for offset in (-1, 0, 1)),
    (0, Attribute.HYPHEN),
    (0, Attribute.SHAPE),
]
# Of these attributes, the tree asks about one value only.
_ONLY_VALUE = {Attribute.HYPHEN: 1, Attribute.SHAPE: int(Shape.NUMBER)}
_QUESTION = ("offset", "attribute", "value")
_LEAF = -1  # scikit-learn's mark for "no child"


@register_part("decision-tree.v1")
@dataclass(frozen=True)
class DecisionTree(BuiltInRescorer):
    """Adds `weight` nats to the tag that the tree picks; at the default nothing outweighs that.

    The tree asks about the word, its affixes of up to `max_affix` letters, its hyphen, whether it
    is a number, and the words beside it, of which the sentence's edge is one. It chooses among
    the `max_questions` that are true most often; training time grows with their number.
    """

    weight: float = constant(50.0, 0, 100)
    max_affix: int = constant(3, 0, len(_AFFIXES))
    max_questions: int = constant(10_000, 1)
    max_depth: int | None = constant(None, 1, 1_000_000)

    def learn(self, training: Training) -> Arrays:
        """Return the nodes; the children of each come after it, and a leaf's are -1."""
        classifier, sparse_matrix = _scikit_learn()
        columns = _WORD_COLUMNS + [
            (0, affix) for pair in _AFFIXES[: self.max_affix] for affix in pair
        ]
        (*values, tags), counts = _examples(training, columns)
        questions, rows, true_of_row = _one_hot(columns, values)
        frequencies = sum_by(true_of_row, counts[rows], len(questions))
        kept = np.argsort(-frequencies, kind="stable")[: self.max_questions]
        cells = np.ones(len(rows), np.float32), (rows, true_of_row)
        answers = sparse_matrix(cells, (len(tags), len(questions)))[:, kept]

        grown = classifier(criterion="entropy", max_depth=self.max_depth, random_state=0)
        for _ in training.progress(range(1), "Growing the tree"):
            tree = grown.fit(answers, tags, sample_weight=counts).tree_
        asked_at = questions[kept][np.maximum(tree.feature, 0)]
        return {
            **dict(zip(_QUESTION, asked_at.T, strict=True)),
            "yes": tree.children_right.astype(np.int64),
            "no": tree.children_left.astype(np.int64),
            "tag": tag_codes(training.corpus.labels)[grown.classes_[tree.value[:, 0].argmax(1)]],
        }

    def rescorer(self, hmm: Hmm, tables: Arrays) -> Rescore:
        nodes = _checked_nodes(tables, hmm.lexicon.tag_codes)
        return partial(favour_leaves, nodes, self.weight)


def _scikit_learn() -> tuple[Any, Any]:
    try:
        from scipy.sparse import csc_matrix
        from sklearn.tree import DecisionTreeClassifier
    except ImportError:
        raise ConfigError(
            "Training a decision tree needs scikit-learn: pip install scikit-learn."
        ) from None
    return DecisionTreeClassifier, csc_matrix


def _examples(training: Training, columns: list[Any]) -> tuple[list[Ints], Floats]:
    """Return the distinct rows of each (offset, attribute) and then the tag, with their counts."""
    practice = training.practice(training.corpus.count(), training.corpus)
    places = np.flatnonzero(practice.gold >= 0)
    if not len(places):
        raise CorpusError("A decision tree needs a tagged word that is not punctuation.")
    types, attributes = practice.lattice.layout["type"], practice.lattice.types.attribute_array
    values = [attributes[types[places + offset], attribute] for offset, attribute in columns]
    return sum_rows([*values, practice.gold[places]], practice.weights[places])


def _one_hot(columns: list[Any], values: list[Ints]) -> tuple[Ints, Ints, Ints]:
    """Return the (n, 3) questions, and the row and the question of each "yes"."""
    questions: list[tuple[int, int, int]] = []
    rows, ids = [], []
    for (offset, attribute), column in zip(columns, values, strict=True):
        rows.append(np.flatnonzero(column == _ONLY_VALUE.get(attribute, column)))
        distinct, places = np.unique(column[rows[-1]], return_inverse=True)
        ids.append(len(questions) + places)
        questions += [(offset, attribute, value) for value in distinct.tolist()]
    return np.array(questions, np.int64), np.concatenate(rows), np.concatenate(ids)


def _checked_nodes(learnt: Arrays, codes: Ints) -> np.ndarray:
    """The arrays may come from a file, and the walk trusts every index in them."""
    damaged = ModelError("its decision tree is damaged. Restore or retrain it.")
    arrays = {name: learnt.get(name, np.zeros(0)) for name in NODE.names or ()}
    size = arrays["tag"].size
    if not size or any(a.shape != (size,) or a.dtype.kind not in "iu" for a in arrays.values()):
        raise damaged
    is_leaf = arrays["yes"] == _LEAF
    order = np.argsort(codes)
    tags = order[np.searchsorted(codes, arrays["tag"], sorter=order) % len(codes)]
    sound = (codes[tags] == arrays["tag"]) & np.isin(arrays["offset"], (-1, 0, 1))
    sound &= (arrays["attribute"] >= 0) & (arrays["attribute"] <= Attribute.HYPHEN)
    for children in (arrays["yes"], arrays["no"]):
        sound &= is_leaf | ((children > np.arange(size)) & (children < size))
    if not sound.all():
        raise damaged
    nodes = np.empty(size, NODE)
    for name, array in (arrays | {"tag": np.where(is_leaf, tags, -1)}).items():
        nodes[name] = array
    return nodes
