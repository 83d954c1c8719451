import pytest
import spacy
from spacy.language import Language

from spacy_hindi_hmm.analysis import _raw_scores
from spacy_hindi_hmm.analysis._raw_scores import detokenize, score_raw
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.corpus._sentence import Sentence
from spacy_hindi_hmm.pipeline._tokenizer import HindiTokenizer


@Language.component("everything_is_a_noun")
def everything_is_a_noun(doc):
    for token in doc:
        token.tag_, token.pos_ = "NN", "NOUN"
    return doc


@pytest.fixture
def nlp():
    nlp = spacy.blank("hi")
    nlp.tokenizer = HindiTokenizer(nlp.vocab)
    nlp.add_pipe("hindi_hmm_sentencizer")
    nlp.add_pipe("everything_is_a_noun")
    return nlp


def sentence(words, tags=None, **fields):
    return Sentence(words.split(), tags or [None] * len(words.split()), **fields)


def test_hyphen_convention_counts_only_in_the_strict_score(nlp):
    scores = score_raw(nlp, [sentence("घर-घर गया ।")])
    assert (scores.tokens, scores.token_p, scores.token_r) == (3, 2 / 5, 2 / 3)
    assert scores.split_token_f == 1


def test_missed_boundary_costs_both_sentences(nlp):
    scores = score_raw(nlp, [sentence("घर चलो"), sentence("हाँ ।"), sentence("ठीक ।")])
    assert (scores.sentences, scores.sentence_p, scores.sentence_r) == (3, 1 / 2, 1 / 3)


def test_tag_needs_the_right_span_and_label(nlp):
    gold = sentence("घर-घर आम गया", ["NN", "NN", "VM"], pos=["NOUN"] * 3)
    scores = score_raw(nlp, [gold])
    assert (scores.tag_f, scores.pos_f) == pytest.approx((1 / 4, 1 / 2))


def test_untagged_gold_is_left_out(nlp):
    scores = score_raw(nlp, [sentence("घर-घर आम", [None, "NN"])])
    assert (scores.tag_f, scores.pos_f) == (1, None)


def test_pipeline_without_boundaries_or_tags_has_no_such_scores():
    scores = score_raw(spacy.blank("hi"), [sentence("घर चलो", ["NN", "VM"])])
    assert (scores.token_f, scores.sentence_f, scores.tag_f) == (1, None, None)


@pytest.mark.parametrize("spacing", [{"text": "रामने\xa0 कहा"}, {"spaces": [False, True, True]}])
def test_own_spacing_of_the_corpus_is_used(nlp, spacing):
    assert score_raw(nlp, [sentence("राम ने कहा", **spacing)]).token_r == 1 / 3


def test_text_that_does_not_spell_the_words_is_rebuilt(nlp):
    assert score_raw(nlp, [sentence("उस ने ही कहा", text="उसीने कहा")]).token_f == 1


def test_chunks_add_up_and_may_pass_max_length(nlp, monkeypatch):
    monkeypatch.setattr(_raw_scores, "_CHUNK_CHARACTERS", 20)
    nlp.max_length = 5
    scores = score_raw(nlp, (sentence("घर -JOIN घर गया ।") for _ in range(7)))
    assert (scores.sentences, scores.tokens, scores.token_f, scores.sentence_f) == (7, 35, 1, 1)


def test_detokenize_spaces_marks_as_print_does():
    words = "वह ( राम ) बोला , ' धीरे - धीरे चलो । ' फिर ₹ 5 दिए ..."
    assert detokenize(words.split()) == "वह (राम) बोला, 'धीरे-धीरे चलो।' फिर ₹5 दिए..."


def test_tokens_and_sentences_of_real_text_meet_their_targets(nlp, corpora):
    scores = score_raw(nlp, read_corpus([corpora / "pud-a.conllu"]))
    assert scores.split_token_f >= 0.99
    assert scores.sentence_f >= 0.98
