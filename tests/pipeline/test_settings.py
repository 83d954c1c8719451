"""What a user sets wins, on every path, and whatever other threads do."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy

import spacy_hindi_hmm
from spacy_hindi_hmm.pipeline._loading import find_tagger
from spacy_hindi_hmm.pipeline.texts._text_worker import TextWorker

TAGGER = "hindi_hmm_tagger"


@pytest.mark.parametrize("weight", [0.75, 0.65, 0.1])
def test_given_constant_wins_over_the_bundled_models_own(weight):
    nlp = spacy.blank("hi")
    method = {"@misc": "hindi_hmm.Method.v1", "correction": {"weight": weight}}
    nlp.add_pipe(TAGGER, config={"method": method})
    correction = find_tagger(nlp).model.method.correction
    assert (correction.weight, correction.min_steps) == (weight, 3)


def test_morphologizer_follows_a_tagger_that_replaced_another(tmp_path):
    nlp = spacy_hindi_hmm.load(model="open")
    nlp.replace_pipe(TAGGER, TAGGER, config={"model": "open"}).set_pos_map({"VM": "VERB"})
    nlp.to_disk(tmp_path)
    text = "यह घर है।"
    docs = nlp(text), nlp(nlp.make_doc(text)), spacy.load(tmp_path)(text)
    assert [doc[2].pos_ for doc in docs] == ["VERB"] * 3


def test_threads_that_change_a_tagger_lose_nothing(train, sample):
    tagger = train(sample).get_pipe(TAGGER)
    words = [f"नया{letter}" for letter in "कखगघचछजझ"]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda word: tagger.learn([[(word, "NN")]]), words))
    assert set(words) <= tagger.model.known_words


def test_tagger_trained_anew_takes_the_open_morphology(as_examples, sample):
    nlp = spacy_hindi_hmm.load(config={f"components.{TAGGER}.method": "hmm"})
    nlp.get_pipe(TAGGER).initialize(lambda: as_examples(nlp, sample))
    assert nlp.meta["license"] == "CC BY-SA 4.0"


def test_bug_in_the_fused_path_is_not_hidden(monkeypatch):
    monkeypatch.setattr(TextWorker, "take_texts", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        spacy_hindi_hmm.load()("वह आया।")


def test_argument_of_a_later_spacy_is_passed_on(monkeypatch):
    monkeypatch.setattr(spacy.Language, "__call__", lambda *_, later, **__: later)
    monkeypatch.setattr(spacy.Language, "pipe", lambda *_, later, **__: [later])
    nlp = spacy_hindi_hmm.load()
    assert (nlp("घर", later=1), list(nlp.pipe(["घर"], later=2))) == (1, [2])


def test_pipeline_of_another_language_imports_next_to_nothing_of_ours():
    program = "import sys, spacy; spacy.blank('en'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert 0 < sum(name.startswith("spacy_hindi_hmm") for name in modules) <= 6
