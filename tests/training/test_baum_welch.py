import itertools
import math
import random
from dataclasses import replace

import numpy as np
import pytest
from hmmlearn.hmm import CategoricalHMM
from pytest import approx
from worked_example import LINES, emission, tagged, trained, transition

from spacy_hindi_hmm import ConfigError, CorpusError
from spacy_hindi_hmm.model._constraints import Constraints
from spacy_hindi_hmm.model._named_methods import METHODS
from spacy_hindi_hmm.pipeline._models import model_from_bytes
from spacy_hindi_hmm.store._model_format import model_to_bytes
from spacy_hindi_hmm.training._baum_welch import baum_welch
from spacy_hindi_hmm.training._estimation import Engine

WORDS = ["कल", "घर", "आम", "फल", "हल"]
NEW_WORDS = ["नल", "जल"]
EXACT = {"prune": 0, "tolerance": 0}


def toy(seed, raw_words=WORDS):
    """Tagged lines in which most words are ambiguous, and raw sentences that are unlike them."""
    draw = random.Random(seed)
    lines = [
        " ".join(
            f"{WORDS[word]}/{draw.choice(['AB', 'BC', 'ABC', 'AC', 'A'][word])}"
            for word in draw.choices(range(5), k=draw.randint(1, 6))
        )
        for _ in range(80)
    ]
    pairs = [draw.choices(raw_words, k=2) for _ in range(6)] + [raw_words]
    return lines, [[*draw.choice(pairs), *draw.choice(pairs)] for _ in range(60)]


def maximum_likelihood(lines, order, *settings):
    plain = "transitions.smoothing=0", "emissions=seen-tags", "search.beam=off"
    return trained("trigram", f"transitions.order={order}", *plain, *settings, lines=lines)


def assert_rises(values):
    steps = np.diff(values)
    assert steps.min() > -1e-7 * abs(values[0])  # the decoder's scores have single precision
    assert steps.sum() > 0.1


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("lexicalised", [0, 2])
@pytest.mark.parametrize("order", [1, 2])
def test_maximum_likelihood_estimators_never_lower_the_objective(order, lexicalised, seed):
    lines, raw = toy(seed, WORDS + NEW_WORDS)
    lines += ["कल घर/B आम/A फल", "हल/A कल"]
    model = maximum_likelihood(lines, order, f"states.lexicalised={lexicalised}")
    rounds = baum_welch(model, raw, weight=2.5, rounds=12, **EXACT).rounds
    assert len(rounds) == 13
    assert_rises([each.log_likelihood for each in rounds[1:]])


@pytest.mark.parametrize("order", [1, 2])
def test_additive_smoothing_never_lowers_the_objective_with_its_prior(order):
    lines, raw = toy(0)
    settings = "transitions.smoothing=0.5", "emissions=add-k", "emissions.k=0.25"
    model = maximum_likelihood(lines, order, *settings)
    values = []
    for rounds in range(1, 7):
        outcome = baum_welch(model, raw, weight=3, rounds=rounds, **EXACT)
        runs = map("".join, itertools.product("ABC_", repeat=order + 1))
        prior = 0.5 * sum(math.log(transition(outcome.model, run)) for run in runs)
        prior += 0.25 * Engine(outcome.model.recipe).emissions.known.sum()
        values.append(outcome.rounds[-1].log_likelihood + prior)
    assert_rises(values)


@pytest.mark.parametrize("order", [1, 2])
def test_the_reported_objective_is_the_sum_over_all_paths(order):
    lines, raw = toy(1)
    raw = [words[:3] for words in raw[:10]]
    outcome = baum_welch(maximum_likelihood(lines, order), raw, weight=0.7, rounds=2, **EXACT)

    def probability(words, tags):
        padded = f"__{''.join(tags)}_"
        steps = [transition(outcome.model, padded[i : i + 3]) for i in range(len(words) + 1)]
        return math.prod([*steps, *map(emission, itertools.repeat(outcome.model), words, tags)])

    paths = list(itertools.product("ABC", repeat=3))
    of_raw = sum(math.log(sum(probability(words, tags) for tags in paths)) for words in raw)
    of_tagged = sum(math.log(probability(each.words, each.tags)) for each in tagged(lines))
    assert outcome.rounds[-1].raw_log_likelihood == approx(of_raw)
    assert outcome.rounds[-1].log_likelihood == approx(of_tagged + 0.7 * of_raw)


def test_order_one_agrees_with_hmmlearn():
    lines, raw = toy(2)
    model, weight = maximum_likelihood(lines, 1), 2.0

    def parameters(model):
        """The stop is a state that emits a symbol of its own, and is never left."""
        moves = np.array([[transition(model, u + s) for s in "ABC_"] for u in "ABC_"])
        emits = np.array([[*(emission(model, w, tag) for w in WORDS), 0] for tag in "ABC"])
        return moves[3], np.vstack([moves[:3], np.eye(4)[3]]), np.vstack([emits, np.eye(6)[5]])

    # The supervised counts are hmmlearn's Dirichlet priors.
    start, moves, emits = parameters(model)
    totals = Engine(model.recipe).statistics.state_counts[:, None] / weight
    theirs = CategoricalHMM(
        4,
        startprob_prior=1 + start * totals[3],
        transmat_prior=1 + moves * totals,
        emissionprob_prior=1 + emits * totals,
        n_iter=5,
        tol=-np.inf,
        init_params="",
    )
    theirs.startprob_, theirs.transmat_, theirs.emissionprob_ = start, moves, emits
    symbols = [[symbol] for words in raw for symbol in (*map(WORDS.index, words), 5)]
    theirs.fit(symbols, [len(words) + 1 for words in raw])

    ours = baum_welch(model, raw, weight=weight, rounds=5, **EXACT)
    assert [each.raw_log_likelihood for each in ours.rounds[:5]] == approx(
        list(theirs.monitor_.history)
    )
    expected = theirs.startprob_, theirs.transmat_, theirs.emissionprob_
    for found, wanted in zip(parameters(ours.model), expected, strict=True):
        assert found == approx(wanted, abs=1e-5)
    assert np.abs(theirs.transmat_ - moves).max() > 0.02


@pytest.mark.parametrize("name", METHODS)
def test_every_method_learns_new_words_and_keeps_known_ones_to_their_tags(name):
    model = trained(name, lines=[f"{line} ।/S" for line in LINES])
    raw = [["घर", "वह", "घर"], ["वह", "नगर", "गया", "!", '"'], [" "], [], ["☺"], list("कखगघचछ")]
    learnt = model_from_bytes(model_to_bytes(baum_welch(model, raw).model), "test")
    counted = Engine(learnt.recipe).statistics
    seen = counted.key_tag_counts() > 0
    assert "नगर" in learnt.known_words
    assert seen[counted.key_ids["घर"]].tolist() == [True, False, False, False]
    assert seen[counted.key_ids["वह"]].tolist() == [False, True, False, False]
    assert learnt.tag([["वह", "घर", "गया", "।"]]) == [["P", "N", "V", "S"]]


def test_a_raw_word_counts_for_the_weight_under_any_spelling():
    model = baum_welch(trained("tnt"), [["वह", "ज़रा", "गया"], ["जरा"]], weight=0.25, **EXACT).model
    counted = Engine(model.recipe).statistics
    assert counted.key_counts[[counted.key_ids["वह"], counted.key_ids["जरा"]]] == approx(
        [3.25, 0.5]
    )


def test_pruning_keeps_the_model_small_and_nearly_all_the_counts():
    lines, raw = toy(0, WORDS + NEW_WORDS)
    model = trained("tnt", "suffix=off", lines=[*lines, "तल/D"])
    pruned = baum_welch(model, raw, weight=1, rounds=1).model.counts
    exact = baum_welch(model, raw, weight=1, rounds=1, **EXACT).model.counts
    assert len(pruned.weights) < len(exact.weights)
    assert pruned.weights.sum() == approx(exact.weights.sum(), rel=0.005)


def test_the_lexicon_steers_the_expectation():
    model = trained("tnt").amended(constraints=Constraints({"नगर": ["P"]}))
    counted = Engine(baum_welch(model, [["वह", "नगर", "गया"]]).model.recipe).statistics
    assert counted.key_tag_counts()[counted.key_ids["नगर"]].nonzero()[0].tolist() == [1]


def test_the_round_that_is_best_on_dev_is_kept():
    lines, raw = toy(0)
    model = maximum_likelihood(lines, 1)
    for number in (0, 1):
        source = baum_welch(model, raw, weight=50, rounds=1).model if number else model
        text = [each.words for each in tagged(lines)]
        dev = [
            replace(each, tags=tags)
            for each, tags in zip(tagged(lines), source.tag(text), strict=True)
        ]
        outcome = baum_welch(model, raw, weight=50, rounds=6, dev=dev)
        assert outcome.kept == number
        assert outcome.model.counts == source.counts
        assert outcome.rounds[-1].dev_accuracy < outcome.rounds[number].dev_accuracy == 1


def test_it_stops_once_the_objective_settles():
    shown = []
    outcome = baum_welch(trained("tnt"), [["वह", "घर"]], rounds=50, on_round=shown.append)
    assert shown == outcome.rounds
    assert outcome.kept == shown[-1].number == 2


@pytest.mark.parametrize("options", [{"weight": 0}, {"weight": math.nan}, {"rounds": 0}])
def test_an_impossible_schedule_is_refused(options):
    with pytest.raises(ConfigError):
        baum_welch(trained("tnt"), [["घर"]], **options)


def test_raw_text_with_no_words_is_refused():
    with pytest.raises(CorpusError, match="no words"):
        baum_welch(trained("tnt"), [[], [" "]])


def test_raw_text_of_marks_that_the_model_passes_over_changes_nothing():
    model = trained("tnt")
    assert baum_welch(model, [["☺"]]).model.counts == model.counts
