import numpy as np
import pytest
from worked_example import trained, transition

from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.text._shapes import Shape
from spacy_hindi_hmm.training._estimation import Engine
from spacy_hindi_hmm.training._training import train_model


@pytest.fixture(scope="module", params=[0, 12])
def engine(request, examples):
    method = named_method("hmm").with_settings([f"states.lexicalised={request.param}"])
    return Engine(train_model(read_corpus([examples / "train.txt"]), method).recipe)


def test_transition_matches_the_worked_example():
    model = trained("hmm", "transitions.smoothing=1", "transitions.tag_smoothing=1")
    unigram = 3.5 / 16  # V, with half a count added to each of four states
    after_tag = (2 + 3 * unigram) / (4 + 3)  # N is followed by V twice, and by three states in all
    after_state = (2 + 3 * after_tag) / (4 + 3)
    assert transition(model, "PNV") == pytest.approx((2 + after_state) / (2 + 1))
    assert transition(model, "VNV") == pytest.approx(after_state)


def test_transitions_sum_to_one_in_every_context(engine):
    states = np.ix_(*[np.arange(engine.statistics.n_states)] * 3)
    scores = engine.transitions.scores(engine.statistics.state_tags, *states)
    assert np.exp(scores).sum(axis=2) == pytest.approx(1)


def test_emissions_and_the_share_kept_for_unknown_words_sum_to_one(engine):
    statistics = engine.statistics
    known = np.exp(engine.emissions.known)
    plain = known[~statistics.is_lexicalised]
    once = plain[statistics.key_counts[~statistics.is_lexicalised] == 1]
    one_token = np.exp(engine.emissions.unknown) / statistics.tag_prior
    assert plain.sum(axis=0) + once.sum(axis=0) + 0.5 * one_token == pytest.approx(1)
    own = statistics.entry_states > statistics.n_tags
    assert (known[statistics.entry_keys[own], statistics.entry_tags[own]] == 1).all()


def test_emissions_after_a_state_only_move_mass_between_words(engine):
    statistics, emissions = engine.statistics, engine.emissions
    entries = np.flatnonzero(statistics.entry_states < statistics.n_tags)
    tags = statistics.entry_tags[entries]
    alone = np.exp(emissions.known[statistics.entry_keys[entries], tags])
    for previous in range(statistics.n_states):
        raised = alone * np.expm1(emissions.previous.at(entries, previous))
        total = 1 + np.bincount(tags, raised, statistics.n_tags)
        backoff = np.exp(emissions.previous_backoff[previous, : statistics.n_tags])
        assert backoff * total == pytest.approx(1)


def test_next_states_after_a_word_sum_to_one(engine):
    statistics, emissions = engine.statistics, engine.emissions
    entries = np.flatnonzero(statistics.entry_states < statistics.n_tags)
    counts = statistics.state_bigrams[statistics.entry_states[entries]]
    gains = emissions.next.at(entries[:, None], np.arange(statistics.n_states))
    ratios = np.exp(emissions.next_backoff[entries, None] + gains)
    assert (ratios * counts).sum(axis=1) / counts.sum(axis=1) == pytest.approx(1)


def test_guesses_sum_to_one_for_every_shape(engine):
    keys, shapes = ["चलेगा"] * len(Shape), np.arange(len(Shape), dtype=np.int32)
    assert engine.guess(keys, shapes).sum(axis=1) == pytest.approx(1)
    for slot, part in engine.method.parts(["suffix", "prefix"]).items():
        lifts = engine.guesses[slot](keys, shapes) ** (1 / part.weight)
        probabilities = lifts * engine.hmm.tables[slot]["baseline"]
        assert probabilities.sum(axis=1) == pytest.approx(1)
