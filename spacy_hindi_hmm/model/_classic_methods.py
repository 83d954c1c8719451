"""The published taggers, each as a choice of parts."""

from dataclasses import replace

from ..parts.guessers._successive_abstraction import SuccessiveAbstraction
from ..parts.rescorers._decision_tree import DecisionTree
from ..parts.rescorers._ipt import TripleVote
from ..parts.smoothing import _good_turing  # noqa: F401  (registers its estimators)
from ..parts.smoothing._counted_emissions import AddKEmissions, AddLambdaEmissions, SeenTagEmissions
from ..parts.smoothing._counted_transitions import (
    AddLambdaTransitions,
    FlooredTransitions,
    SplitTrigramTransitions,
    UnigramTransitions,
)
from ..parts.smoothing._deleted_interpolation import InterpolatedTransitions, PreviousTagEmissions
from ._methods import Method, Search, States

_TAGS = States(lexicalised=0)
_EXACT = Search(prune=0.0, beam=None)
# An exact second-order search costs the cube of the tagset at every unknown word.
_WIDE = Search(prune=0.0, beam=15.0)
_LAPLACE = {"transitions.smoothing": 1, "emissions.smoothing": 1}

_MOST_FREQUENT = Method(_TAGS, UnigramTransitions(), SeenTagEmissions(), _EXACT)
_BIGRAM = Method(_TAGS, AddLambdaTransitions(order=1, offset=1e-14), AddLambdaEmissions(), _EXACT)
_TRIGRAM = Method(_TAGS, AddLambdaTransitions(), AddLambdaEmissions(), _WIDE)
_TNT = Method(
    _TAGS, InterpolatedTransitions(), SeenTagEmissions(), _WIDE, suffix=SuccessiveAbstraction()
)

CLASSIC_METHODS = {
    "most-frequent": _MOST_FREQUENT,
    "bigram": _BIGRAM,
    "bigram-add-k": Method(_TAGS, FlooredTransitions(), AddKEmissions(), _EXACT),
    "trigram": _TRIGRAM,
    "trigram-split": replace(_TRIGRAM, transitions=SplitTrigramTransitions()),
    "tnt": _TNT,
    "tnt-context": replace(_TNT, emissions=PreviousTagEmissions()),
    "ipt": replace(_BIGRAM.changed(_LAPLACE), rescorer=TripleVote()),
    # The tables only make every tag a candidate, and tag what takes no place in the lattice.
    "decision-tree": Method(
        _TAGS, UnigramTransitions(), AddKEmissions(), _WIDE, rescorer=DecisionTree()
    ),
}
