"""The compiled decoder against enumerating every path of small random models."""

import itertools
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_hindi_hmm.counts._counts import Tagged
from spacy_hindi_hmm.decoding._packing import displace_rows
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.training._estimation import Engine
from spacy_hindi_hmm.training._training import train_model

WORDS = ["कम", "खम", "गन", "घन", "चर"]
EXACT = ["search.prune=0", "search.beam=off", "search.temperature=1"]


@st.composite
def cases(draw):
    """A model and a sentence; a corpus repeated eight times has lexicalised states."""
    token = st.tuples(st.sampled_from(WORDS), st.sampled_from("ABC"))
    rows = draw(st.lists(st.lists(token, min_size=1, max_size=5), min_size=1, max_size=6))
    corpus = [Tagged(*zip(*row, strict=True)) for row in rows] * draw(st.sampled_from([1, 8]))
    settings = [f"transitions.order={draw(st.integers(1, 2))}", *EXACT]
    settings.append(f"states.lexicalised={draw(st.integers(0, 3))}")
    method = named_method(draw(st.sampled_from(["hmm", "tnt-context", "trigram"])))
    words = draw(st.lists(st.sampled_from([*WORDS, "नया", "जन"]), min_size=1, max_size=5))
    return train_model(corpus, method.with_settings(settings)), words


def every_path(model, lattice):
    """Score each path from the estimators' tables, not from the decoder's packed ones."""
    engine, layout = Engine(model.recipe), lattice.layout
    statistics, emissions = engine.statistics, engine.emissions
    pairs = zip(statistics.entry_keys.tolist(), statistics.entry_tags.tolist(), strict=True)
    entry_of = {pair: entry for entry, pair in enumerate(pairs)}
    keys = np.repeat(lattice.types.record_array["key"][layout["type"]], layout["width"])
    entries = np.array([entry_of.get(pair, -1) for pair in zip(keys, lattice.tags, strict=True)])
    choices = [range(first, first + width) for _, _, first, width in layout.tolist()]
    paths = np.array(list(itertools.product(*choices)))
    states, entries = lattice.states[paths[:, :-1]], entries[paths[:, :-1]]
    first, second, third = states[:, :-2], states[:, 1:-1], states[:, 2:]
    steps = engine.transitions.scores(statistics.state_tags, first, second, third)
    steps = steps + emissions.previous.at(entries[:, 2:], second)
    steps = steps + emissions.next.at(entries[:, 1:-1], third)
    if emissions.previous_backoff is not None:
        steps = steps + emissions.previous_backoff[second, third]
    scores = steps.sum(axis=1) + lattice.scores[paths].sum(axis=1, dtype=float)
    return dict(zip(map(tuple, paths.tolist()), scores.tolist(), strict=True))


def decoded(case):
    model, words = case
    lattice = model.lattice(model.batch([words]))
    return model.decoder, lattice, every_path(model, lattice)


@given(cases())
def test_viterbi_finds_the_best_path(case):
    decoder, lattice, scores = decoded(case)
    path = tuple(decoder.viterbi(lattice).tolist())
    assert scores[path] == pytest.approx(max(scores.values()), abs=1e-3)


@given(cases(), st.sampled_from([1.0, 2.5]))
def test_forward_backward_sums_over_all_paths(case, temperature):
    decoder, lattice, scores = decoded(case)
    total = np.logaddexp.reduce(np.array(list(scores.values())) / temperature)
    expected = np.zeros(len(lattice.scores))
    for path, score in scores.items():
        expected[list(path)] += np.exp(score / temperature - total)
    marginals, log_total = decoder.forward_backward(lattice, temperature)
    assert log_total == pytest.approx(total, abs=1e-3)
    assert marginals == pytest.approx(expected, abs=1e-3)


@given(cases())
def test_expected_trigrams_are_the_paths_own(case):
    decoder, lattice, scores = decoded(case)
    total = np.logaddexp.reduce(list(scores.values()))
    expected = Counter()
    for path, score in scores.items():
        for start in range(len(path) - 3):
            expected[path[start : start + 3]] += np.exp(score - total)
    runs, probabilities, _ = decoder.expected_trigrams(lattice)
    found = dict(zip(map(tuple, runs.tolist()), probabilities, strict=True))
    assert {run: found.get(run, 0) for run in expected} == pytest.approx(expected, abs=1e-3)


@given(cases(), st.integers(1, 12))
def test_k_best_lists_the_best_paths_in_order(case, k):
    decoder, lattice, scores = decoded(case)
    found = [(score, tuple(path.tolist())) for score, path in decoder.k_best(lattice, k)]
    best = sorted(scores.values(), reverse=True)[:k]
    assert [score for score, _ in found] == pytest.approx(best, abs=1e-3)
    assert [scores[path] for _, path in found] == pytest.approx(best, abs=1e-3)
    assert len({path for _, path in found}) == len(found)


@given(cases())
def test_a_batch_is_decoded_as_its_sentences_are(case):
    model, words = case
    sentences = [words, [], words[::-1], words[:1]]
    assert model.tag(sentences) == [model.tag([sentence])[0] for sentence in sentences]


@given(st.sets(st.tuples(st.integers(0, 30), st.integers(0, 19)), min_size=1))
def test_packed_rows_share_no_cell_and_no_start(cells):
    rows, columns = (np.array(column, np.int64) for column in zip(*sorted(cells), strict=True))
    starts, length = displace_rows(rows, columns, 20)
    assert len(set((starts + columns).tolist())) == len(cells)
    assert len(set(starts.tolist())) == len(set(zip(rows, starts, strict=True))) == len(set(rows))
    assert starts.min() > 0 and starts.max() + 20 <= length
