"""Given tags, the lexicon and rules, and learning from corrections, through the component."""

import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example

from spacy_hindi_hmm import ConfigError, CorpusError, load

NAME = "hindi_hmm_tagger"
# Two readings of `x y`; each word's tag goes with the other's.
PAIRS = ["x/A y/A2 ।/END"] * 6 + ["x/B y/B2 ।/END"] * 3


def tags(doc):
    return [token.tag_ for token in doc]


def with_ruler(nlp, attrs):
    nlp.add_pipe("attribute_ruler", first=True).add([[{"ORTH": "x"}]], attrs)
    return nlp


def test_upstream_tag_is_kept_and_steers_its_neighbour(train):
    nlp = train(PAIRS)
    assert tags(nlp("x y")) == ["A", "A2"]
    assert tags(with_ruler(nlp, {"TAG": "B"})("x y")) == ["B", "B2"]


def test_overwrite_ignores_upstream_tags(train):
    assert tags(with_ruler(train(PAIRS, overwrite=True), {"TAG": "B"})("x y")) == ["A", "A2"]


def test_upstream_tag_need_not_be_a_candidate(nlp):
    token = with_ruler(nlp, {"TAG": "VAUX"})("राम x")[1]
    assert (token.tag_, token.pos_) == ("VAUX", "AUX")


def test_upstream_pos_is_kept(nlp):
    token = with_ruler(nlp, {"POS": "INTJ"})("x")[0]
    assert token.tag_
    assert token.pos_ == "INTJ"


def test_tag_from_another_tagset_is_kept_with_no_pos_and_no_doubt():
    nlp = spacy.blank("hi")
    nlp.add_pipe(NAME, config={"confidence": True})
    token = with_ruler(nlp, {"TAG": "MINE"})("राम x")[1]
    assert (token.tag_, token.pos_) == ("MINE", "")
    assert (token._.tag_prob, token._.tag_alternatives) == (1, {})


def test_only_the_upstream_tag_is_explained_as_given(train):
    nlp = with_ruler(train(PAIRS), {"TAG": "B"})
    doc = nlp("y x y । x y")
    explained = nlp.get_pipe(NAME).explain(doc)
    assert [token.tag for token in explained] == tags(doc)
    given = [token.evidence.get("constraint") for token in explained[4:]]
    assert given.count("given") == 1
    assert nlp.get_pipe(NAME).best_sequences(doc[4:])[0][0] == ["B", "B2"]


def test_lexicon_steers_neighbours(train):
    nlp = train(PAIRS)
    nlp.get_pipe(NAME).set_constraints(lexicon={"y": "B2"})
    assert tags(nlp("x y")) == ["B", "B2"]


def test_setting_rules_keeps_the_lexicon_and_an_empty_one_clears_it(train):
    nlp = train(PAIRS)
    tagger = nlp.get_pipe(NAME)
    tagger.set_constraints(lexicon={"x": "B"})
    tagger.set_constraints(rules=[{"word": "z", "tags": "END"}])
    assert tags(nlp("x y z")) == ["B", "B2", "END"]
    tagger.set_constraints(lexicon={})
    assert (tags(nlp("x y")), tags(nlp("z"))) == (["A", "A2"], ["END"])


@pytest.mark.parametrize("trains", [False, True])
def test_config_gives_constraints_and_a_pos_map(nlp, as_examples, trains):
    nlp.config["initialize"]["components"][NAME] = {
        "lexicon": {"घर": ["RP"]},
        "rules": [{"suffix": "पुर", "tags": ["NEG"]}],
        "pos_map": {"RP": "X"},
    }
    nlp.initialize((lambda: as_examples(nlp, ["a/RP b/NEG c/NN"])) if trains else None)
    assert [(t.tag_, t.pos_) for t in nlp("घर रामपुर")] == [("RP", "X"), ("NEG", "PART")]


def test_confidence_is_off_by_default(nlp):
    doc = nlp("राम ने खाना खाया।")
    assert doc.user_data == {}
    assert doc[0]._.tag_prob is doc[0]._.tag_alternatives is None


def test_confidence_is_written_for_each_doc_of_a_batch(train):
    nlp = train(PAIRS, confidence=True)
    for doc in nlp.pipe(["x y", "", "\n x y"]):
        for token in doc:
            if token.text == "x":
                assert 0.5 < token._.tag_prob < 0.95
                assert token._.tag_alternatives == {"B": pytest.approx(1 - token._.tag_prob)}


# The last झुम्फा alone could be many things; the others show that it is a name.
RECURRING = "झुम्फा ने कहा कि वह आएगी। " * 3 + "यह झुम्फा है। वह घर गया।"


def test_span_is_explained_and_ranked_as_it_was_tagged_in_its_doc():
    nlp = load()
    tagger, doc = nlp.get_pipe(NAME), nlp("वह घर गया। " * 1500 + RECURRING)
    span = list(doc.sents)[-2]
    explained = tagger.explain(span)
    assert explained == tagger.explain(doc)[span.start : span.end]
    assert explained[1].probability != tagger.explain(nlp(span.text))[1].probability
    assert not any("constraint" in token.evidence for token in explained)
    sequences = tagger.best_sequences(span, 1000)
    assert sequences[0][0] == tags(span)
    share = sum(p for found, p in sequences if found[1] == span[1].tag_)
    assert share == pytest.approx(explained[1].probability, abs=0.01)


def test_part_of_a_sentence_can_be_explained_but_not_ranked(nlp, tagger):
    doc = nlp("राम ने खाना खाया।")
    assert tagger.explain(doc[1:3]) == tagger.explain(doc)[1:3]
    assert tagger.explain(doc[2:2]) == []
    with pytest.raises(ConfigError, match="whole sentences"):
        tagger.best_sequences(doc[1:3])


def test_explain_wants_a_doc(tagger):
    with pytest.raises(TypeError, match="Doc"):
        tagger.explain("राम ने")


def test_learn_takes_pairs_docs_spans_and_examples(train):
    models = set()
    for kind in range(4):
        nlp = train(PAIRS)
        doc = Doc(nlp.vocab, words=["x", "y"], tags=["B", "B2"])
        item = [[("x", "B"), ("y", "B2")], doc, doc[:], Example(nlp.make_doc("x y"), doc)][kind]
        nlp.get_pipe(NAME).learn([item], weight=20)
        assert tags(nlp("x y")) == ["B", "B2"]
        models.add(nlp.get_pipe(NAME).to_bytes())
    assert len(models) == 1


def test_corrected_doc_teaches_its_tag_and_not_the_pos_left_beside_it(nlp, tagger):
    text = "यह एक फेंटाबुलोस बंगला है।"
    doc, before = nlp(text), tags(nlp(text))
    doc[2].tag_ = "QO" if doc[2].pos_ != "ADJ" else "NNP"
    stale = doc[2].pos_
    tagger.learn([doc], weight=10)
    assert nlp(text)[2].tag_ == doc[2].tag_
    assert nlp(text)[2].pos_ != stale
    assert nlp.meta["license"] == "CC BY-NC-SA 4.0"
    other = spacy.blank("hi")
    other.add_pipe(NAME)
    assert tags(other(text)) == before


def test_learn_warns_of_a_new_tag(train):
    tagger = train(PAIRS).get_pipe(NAME)
    with pytest.warns(UserWarning, match=r"Sentence 2: .*'end'.*typo for 'END'"):
        tagger.learn([[("x", "A")], [("।", "end")]])
    assert "end" in tagger.labels


@pytest.mark.parametrize("items", [[], ["x/A"], [("x", "A")], [[("x", 1)]], [[("x", None)]]])
def test_learn_refuses_what_is_not_tagged_sentences(train, items):
    with pytest.raises(CorpusError):
        train(PAIRS).get_pipe(NAME).learn(items)


@pytest.mark.parametrize("weight", [0, -1, float("nan"), float("inf"), 1e30, 1e-300])
def test_learn_refuses_a_senseless_weight(train, weight):
    with pytest.raises(ConfigError, match="weight"):
        train(PAIRS).get_pipe(NAME).learn([[("x", "A")]], weight=weight)


@pytest.mark.parametrize("weight", [1e-6, 0.5, 1e6])
def test_model_at_any_allowed_weight_saves_and_tags(train, sample, weight):
    nlp = train(sample, confidence=True)
    tagger = nlp.get_pipe(NAME)
    tagger.learn([[("झुम्फ", "NNP"), ("ने", "PSP")]], weight=weight)
    tagger.from_bytes(tagger.to_bytes())
    doc = nlp("झुम्फ ने खाना खाया।")
    assert tags(doc) == ["NNP", "PSP", "NN", "VM", "SYM"]
    assert all(0 < token._.tag_prob <= 1 for token in doc)
