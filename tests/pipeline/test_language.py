"""`load()` fills each Doc once, and gives what its components give one after another."""

import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from spacy.lang.hi import Hindi
from spacy.language import Language

from spacy_hindi_hmm import CorpusError, load
from spacy_hindi_hmm.pipeline._tagger import HindiHmmTagger

SENTENCIZER, TAGGER, MORPHOLOGIZER = (
    f"hindi_hmm_{name}" for name in ("sentencizer", "tagger", "morphologizer")
)
TEXTS = [
    "लड़कियों ने झुमरियाँ खरीदीं। वे घर गईं I",
    "",
    "  डॉ. शर्मा\u200b ने  कहा,\t“₹1999 दो।”\n\nझुमरी आई ",
    "ID NOUN IS_ALPHA _SP NN X वाह😀! वह घर पर ही रह गया था।",
    " ",
]
COLUMNS = ["ORTH", "SPACY", "NORM", "SENT_START", "TAG", "POS", "LEMMA", "MORPH"]


def readings(docs):
    return [
        (doc.to_array(COLUMNS).tolist(), [(t.tag_, t.lemma_, str(t.morph)) for t in doc])
        for doc in docs
    ]


@pytest.fixture
def nlp():
    return load()


@pytest.fixture
def predictions(monkeypatch):
    """Counts the batches of Docs that a tagger reads."""
    calls, predict = [], HindiHmmTagger.predict
    monkeypatch.setattr(HindiHmmTagger, "predict", lambda *it: calls.append(it) or predict(*it))
    return calls


@Language.component("test_language_marker")
def mark(doc):
    doc.user_data["tags"] = [token.tag_ for token in doc]
    return doc


@pytest.mark.parametrize("disable", [[], [MORPHOLOGIZER]])
@pytest.mark.parametrize("batch_size", [None, 1, 2])
def test_docs_are_the_same_and_are_not_read_back(nlp, predictions, disable, batch_size):
    found = readings(nlp.pipe(iter(TEXTS), disable=disable, batch_size=batch_size))
    assert readings(nlp(text, disable=disable) for text in TEXTS) == found
    assert not predictions
    assert readings(Hindi.pipe(nlp, TEXTS, disable=disable)) == found
    assert predictions


def test_a_saved_pipeline_fills_each_doc_once_too(nlp, predictions, tmp_path):
    nlp.to_disk(tmp_path)
    assert readings(spacy.load(tmp_path).pipe(TEXTS)) == readings(nlp.pipe(TEXTS))
    assert not predictions


@pytest.mark.parametrize(
    "change",
    [
        lambda nlp: nlp.tokenizer.add_special_case(
            "झुमरी", [{"ORTH": "झु", "NORM": "क"}, {"ORTH": "मरी"}]
        ),
        lambda nlp: nlp.get_pipe(TAGGER).set_constraints(lexicon={"घर": "NNP"}),
        lambda nlp: nlp.get_pipe(TAGGER).set_pos_map({"VM": "AUX", "NN": "X"}),
        lambda nlp: nlp.get_pipe(MORPHOLOGIZER).cfg.update(verb_lemma="stem"),
        lambda nlp: nlp.disable_pipe(SENTENCIZER),
        lambda nlp: nlp.remove_pipe(TAGGER) and nlp.remove_pipe(MORPHOLOGIZER),
        lambda nlp: setattr(nlp, "tokenizer", Hindi(nlp.vocab).tokenizer),
        lambda nlp: setattr(nlp, "make_doc", lambda text: nlp.tokenizer(text[:9])),
    ],
)
def test_a_change_after_the_first_doc_takes_effect(nlp, change):
    before = readings(nlp.pipe(TEXTS))
    change(nlp)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        assert before != readings(nlp.pipe(TEXTS)) == readings(Hindi.pipe(nlp, TEXTS))


def test_confidence_is_written_when_it_is_asked_for(nlp):
    nlp.get_pipe(TAGGER).confidence = True
    assert nlp(TEXTS[0])[0]._.tag_prob == next(nlp.pipe(TEXTS))[0]._.tag_prob > 0


@pytest.mark.parametrize("place", [{"first": True}, {"after": TAGGER}, {"last": True}])
def test_another_component_runs_once_in_its_place(nlp, place):
    expected = readings(nlp.pipe(TEXTS))
    nlp.add_pipe("test_language_marker", **place)
    for docs in (list(nlp.pipe(TEXTS)), list(map(nlp, TEXTS))):
        assert readings(docs) == expected
        assert docs[0].user_data["tags"][0] == ("" if "first" in place else "NN")


def test_docs_and_tuples_among_the_input_keep_what_they_have(nlp):
    doc = nlp.make_doc("वह घर गया")
    doc[1].tag_ = "NNP"
    assert [each[1].tag_ for each in nlp.pipe(["वह घर गया", doc])] == ["NN", "NNP"]
    [(doc, context)] = nlp.pipe([("वह घर गया", 7)], as_tuples=True)
    assert (doc[1].tag_, context) == ("NN", 7)


@pytest.mark.parametrize(
    ("text", "error", "message"),
    [
        ("\ud800", CorpusError, "surrogate"),
        ("घर " * 9, ValueError, "E088"),
        (7, ValueError, "E1041"),
    ],
)
def test_bad_input_gets_the_usual_error(nlp, text, error, message):
    nlp.max_length = 20
    for run in (nlp, lambda text: list(nlp.pipe(["घर", text]))):
        with pytest.raises(error, match=message):
            run(text)


def test_streams_that_take_turns_do_not_disturb_each_other(nlp):
    expected = readings(nlp.pipe(TEXTS))
    one, other = nlp.pipe(TEXTS), nlp.pipe(TEXTS[::-1])
    rows = [(next(one), nlp("हम आए।"), next(other)) for _ in TEXTS]
    assert readings(row[0] for row in rows) == readings(row[2] for row in rows)[::-1] == expected


def test_threads_share_a_pipeline(nlp):
    texts = [f"{a}{b}लियों ने {b}{a}ताएँ देखीं।" for a in "कखगघचछ" for b in "टठडढतथ"] * 5
    with ThreadPoolExecutor(4) as pool:
        assert readings(pool.map(nlp, texts)) == readings(Hindi.pipe(load(), texts))


def test_a_memory_zone_may_end_between_two_docs(nlp):
    [expected] = readings([load()(TEXTS[0])])
    docs = nlp.pipe(TEXTS[:1] * 3)
    for _ in range(2):
        with nlp.memory_zone():
            assert readings([next(docs)]) == [expected]
    assert readings(docs) == [expected]


def test_a_pipeline_that_has_run_pickles(nlp):
    expected = readings(nlp.pipe(TEXTS))
    assert readings(pickle.loads(pickle.dumps(nlp)).pipe(TEXTS)) == expected


def test_text_that_is_not_hindi_is_warned_of_once(nlp):
    with pytest.warns(UserWarning, match="Kruti Dev") as caught:
        list(nlp.pipe(["jke us [kkuk [kk;k vkSj og ?kj x;k"] * 3, batch_size=1))
    assert len(caught) == 1
