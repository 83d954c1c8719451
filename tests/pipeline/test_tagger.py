import logging

import pytest
import spacy
from spacy.matcher import Matcher
from spacy.tokens import Doc
from spacy.training import Example

import spacy_hindi_hmm
from spacy_hindi_hmm import ConfigError, CorpusError

NAME = "hindi_hmm_tagger"
TEXT = "राम ने खाना खाया।"
TAGS = ["NNP", "PSP", "NN", "VM", "SYM"]
# `b` is FIRST at the start of a sentence and LATER inside one, even after a closing mark.
PLACES = [
    *["b/FIRST a/A ।/END", "a/A b/LATER ।/END", "a/A ?/END", "a/A !/END"] * 5,
    *["a/A ,/END b/LATER ।/END"] * 3,
]


def tags(doc):
    return [token.tag_ for token in doc]


def test_bundled_model_writes_tag_and_pos(nlp):
    doc = nlp(TEXT)
    assert tags(doc) == TAGS
    assert [token.pos_ for token in doc] == ["PROPN", "ADP", "NOUN", "VERB", "PUNCT"]


def test_pipe_agrees_with_one_doc_at_a_time(nlp):
    texts = [TEXT, "", "घर", " ", "वह कल आएगा", "मैं आम खाना चाहता हूँ। तुम?"] * 3
    assert [tags(doc) for doc in nlp.pipe(texts, batch_size=4)] == [tags(nlp(t)) for t in texts]


def test_predict_changes_no_doc(nlp, tagger):
    doc = nlp.make_doc(TEXT)
    prediction = tagger.predict([doc])
    assert not doc.has_annotation("TAG")
    tagger.set_annotations([doc], prediction)
    assert tags(doc) == TAGS


@pytest.mark.parametrize("confidence", [False, True])
@pytest.mark.parametrize("overwrite", [False, True])
@pytest.mark.parametrize("constrained", [False, True])
@pytest.mark.parametrize("text", ["", " ", "\n\n", "घर", "।", "😀", "झ़ुम्फ़ क्लोंठ ब्रिंझाऊ"])
def test_every_token_of_an_odd_doc_is_tagged_and_explained(
    text, confidence, overwrite, constrained, blank
):
    config = {"confidence": confidence, "overwrite": overwrite}
    tagger = blank.create_pipe(NAME, config=config)
    if constrained:
        tagger.set_constraints(lexicon={"घर": "NN"}, rules=[{"next": "ने", "tags": "NNP"}])
    doc = tagger(blank(text))
    assert all(token.tag_ and token.pos_ for token in doc)
    assert [token.tag for token in tagger.explain(doc)] == tags(doc)
    assert tagger.best_sequences(doc, 2)[0][0] == tags(doc)


@pytest.fixture(scope="module")
def blank():
    return spacy.blank("hi")


def test_no_docs_is_no_work(tagger):
    assert list(tagger.pipe([])) == []
    tagger.set_annotations([], tagger.predict([]))


def test_one_sentence_of_100_000_tokens(blank):
    tagger = blank.create_pipe(NAME, config={"confidence": True})
    words = ["राम", "ने", "खाना", "खाया", "और"] * 20_000
    doc = tagger(Doc(blank.vocab, words=words, sent_starts=[True] + [False] * 99_999))
    assert tags(doc[50_000:50_005]) == ["NNP", "PSP", "NN", "VM", "CC"]
    assert 0.5 < doc[-4]._.tag_prob <= 1


def test_whitespace_is_tagged_as_such_and_keeps_the_context(train):
    nlp = train(PLACES)
    doc = nlp(Doc(nlp.vocab, words=["\n", "a", " ", "\t", "b", "।", "\n", "b", "a"]))
    assert tags(doc) == ["_SP", "A", "_SP", "_SP", "LATER", "END", "_SP", "FIRST", "A"]
    assert {token.pos_ for token in doc if token.is_space} == {"SPACE"}


@pytest.mark.parametrize(
    ("mark", "tag"), [("।", "FIRST"), ("?", "FIRST"), ("!", "FIRST"), (",", "LATER")]
)
def test_without_boundaries_decoding_restarts_after_a_closing_mark(train, mark, tag):
    nlp = train(PLACES)
    assert nlp(Doc(nlp.vocab, words=["a", mark, "b", "।"]))[2].tag_ == tag


@pytest.mark.parametrize(
    ("words", "starts", "expected"),
    [
        ("a b a ।", [True, True, False, False], [0, 1]),
        ("a । b ।", [True, False, False, False], [0]),
        ("a b । b", [True, True, None, None], [0, 1, 3]),
    ],
)
def test_given_boundaries_decide_and_stay(train, words, starts, expected):
    nlp = train(PLACES)
    doc = nlp(Doc(nlp.vocab, words=words.split(), sent_starts=list(starts)))
    explained = nlp.get_pipe(NAME).explain(doc)
    assert [i for i, token in enumerate(explained) if token.is_sent_start] == expected
    assert [t.i for t in doc if t.tag_ == "FIRST"] == [i for i in expected if doc[i].text == "b"]
    assert [token.is_sent_start for token in doc] == starts


def test_doc_of_another_vocab_gets_readable_tags(tagger):
    assert tags(tagger(spacy.blank("hi")(TEXT))) == TAGS


def test_error_handler_gets_a_failing_batch(nlp, tagger, monkeypatch):
    failed = []
    monkeypatch.setattr(tagger, "predict", lambda docs: 1 / 0)
    nlp.set_error_handler(lambda name, component, docs, error: failed.append((name, len(docs))))
    assert list(nlp.pipe([TEXT, TEXT])) == []
    assert failed == [(NAME, 2)]


@pytest.mark.parametrize(
    "config", [{"method": "nonesuch"}, {"method": {"knn": False}}, {"n_threads": 0}]
)
def test_bad_config_is_refused(blank, config):
    with pytest.raises(ConfigError):
        blank.create_pipe(NAME, config=config)


def test_method_block_survives_saving(sample, train, tmp_path):
    method = {"@misc": "hindi_hmm.Method.v1", "base": "hmm", "knn": False}
    method["suffix"] = {"@misc": "hindi_hmm.suffix.v1", "max_length": 2}
    train(sample, method=method).to_disk(tmp_path)
    loaded = spacy.load(tmp_path).get_pipe(NAME).model.method
    assert (loaded.knn, loaded.suffix.max_length) == (None, 2)


def test_any_tagset_can_be_trained(train):
    nlp = train(["लाल/विशेषण घर/n:sg ।/.", "घर/n:sg लाल/विशेषण है/NOUN ।/."])
    assert nlp.get_pipe(NAME).labels == (".", "NOUN", "n:sg", "विशेषण")
    doc = nlp("घर लाल है।")
    assert tags(doc) == ["n:sg", "विशेषण", "NOUN", "."]
    assert [token.pos_ for token in doc] == ["", "", "NOUN", "PUNCT"]


def test_pos_is_learnt_by_word_unless_the_user_maps_the_tag(nlp, tagger):
    words, pos = ["और", "कि", "और"], ["CCONJ", "SCONJ", "CCONJ"]
    gold = Doc(nlp.vocab, words=words, tags=["c"] * 3, pos=pos)
    nlp.initialize(lambda: [Example(Doc(nlp.vocab, words=words), gold)])
    assert [token.pos_ for token in nlp("और कि और")] == pos
    tagger.set_pos_map({"c": "PART"})
    assert {token.pos_ for token in nlp("और कि और")} == {"PART"}
    with pytest.raises(ConfigError, match="NOUNY"):
        tagger.set_pos_map({"c": "NOUNY"})


def test_corpus_with_only_pos_trains_on_those(nlp):
    gold = Doc(nlp.vocab, words=["घर", "है"], pos=["NOUN", "AUX"])
    nlp.initialize(lambda: [Example(nlp.make_doc("घर है"), gold)])
    assert [(token.tag_, token.pos_) for token in nlp("घर है")] == [("NOUN",) * 2, ("AUX",) * 2]


def test_partly_tagged_sentences_teach_their_tagged_words(train):
    nlp = train(["राम/N ने/ खाया/V", "सीता/ ने/P पिया/", "कुछ/ नहीं/"])
    assert nlp.get_pipe(NAME).labels == ("N", "P", "V")
    assert tags(nlp("राम ने खाया")) == ["N", "P", "V"]


def test_empty_training_sentence_changes_nothing(train):
    with_empty, without = train(["", *PLACES, [(" ", "_SP")]]), train(PLACES)
    assert with_empty.get_pipe(NAME).to_bytes() == without.get_pipe(NAME).to_bytes()


@pytest.mark.parametrize("sentences", [[], [""], [[(" ", "_SP")]]])
def test_empty_corpus_is_a_clear_error(train, sentences):
    with pytest.raises(CorpusError, match=r"empty|no tagged word"):
        train(sentences)


def test_labels_must_cover_the_corpus(nlp, tagger, as_examples):
    with pytest.raises(CorpusError, match="lacks: B"):
        tagger.initialize(lambda: as_examples(nlp, ["a/A b/B"]), labels=["A"])
    assert tags(nlp(TEXT)) == TAGS


def test_initialize_beside_a_blank_ner_keeps_the_model(train, nlp, caplog):
    for pipeline, text, expected in ((nlp, TEXT, TAGS), (train(PLACES), "a b", ["A", "LATER"])):
        pipeline.add_pipe("ner").add_label("PER")
        pipeline.initialize()
        assert tags(pipeline(text)) == expected
    assert not caplog.records


def test_examples_without_tags_keep_the_model_with_a_warning(nlp, caplog):
    nlp.initialize(lambda: [Example.from_dict(nlp.make_doc(TEXT), {})])
    assert tags(nlp(TEXT)) == TAGS
    assert "keeps its model" in caplog.text


def test_training_says_what_it_loses(nlp, tagger, as_examples, caplog):
    caplog.set_level(logging.WARNING)
    tagger.set_constraints(lexicon={"घर": "NN"})
    nlp.config["training"]["max_epochs"] = -1
    nlp.initialize(lambda: as_examples(nlp, PLACES))
    assert "lexicon" in caplog.text
    assert "first 100 examples" in caplog.text


def test_evaluate_splits_accuracy_by_known_words(train, as_examples):
    nlp = train(["a/A b/A"])
    scores = nlp.evaluate(as_examples(nlp, ["a/A b/A a/B new/A", "other/B"]))
    assert scores["tag_acc"] == pytest.approx(3 / 5)
    assert (scores["known_acc"], scores["unknown_acc"]) == (2 / 3, 1 / 2)


def test_evaluate_scores_pos(nlp):
    gold = {"pos": ["PROPN", "ADP", "VERB", "VERB", "PUNCT"]}
    scores = nlp.evaluate([Example.from_dict(nlp.make_doc(TEXT), gold)])
    assert scores["pos_acc"] == pytest.approx(0.8)


def test_analyze_pipes_knows_what_is_assigned(nlp):
    analysis = nlp.analyze_pipes()
    assert analysis["summary"][NAME]["assigns"] == ["token.tag", "token.pos"]
    assert analysis["problems"] == {NAME: []}


def test_matcher_finds_a_pattern_of_pos(nlp):
    matcher = Matcher(nlp.vocab, validate=True)
    matcher.add("AGENT", [[{"POS": "PROPN"}, {"POS": "ADP"}]])
    assert [span.text for span in matcher(nlp(TEXT), as_spans=True)] == ["राम ने"]


def test_spacy_explains_our_tags_and_keeps_its_own(nlp):
    assert spacy.explain("PSP") == "postposition"
    assert spacy.explain("NN") == "noun, singular or mass"
    assert all(map(spacy.explain, nlp.get_pipe(NAME).labels))


def test_every_public_name_can_be_imported():
    assert all(getattr(spacy_hindi_hmm, name) for name in spacy_hindi_hmm.__all__)
    assert set(spacy_hindi_hmm.__all__) <= set(dir(spacy_hindi_hmm))
