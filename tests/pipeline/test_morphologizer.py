import pickle
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import spacy
from spacy.cli.train import train
from spacy.matcher import Matcher
from spacy.tokens import Doc, DocBin
from spacy.training import Example
from spacy.training.converters import conllu_to_docs

from spacy_hindi_hmm import ConfigError, ModelError, load
from spacy_hindi_hmm.pipeline._loading import find_morphologizer, find_tagger, pipeline_for
from spacy_hindi_hmm.store import _morphology_files

NAME, TAGGER = "hindi_hmm_morphologizer", "hindi_hmm_tagger"
TEXT = "पुरानी लाल गाड़ियाँ सड़कों पर हैं। उसने कहा कि लड़के घर गए।"


@pytest.fixture(scope="module")
def nlp():
    return load()


def analyses(doc):
    return [(token.pos_, token.lemma_, str(token.morph)) for token in doc]


def chunks(doc):
    return [chunk.text for chunk in doc.noun_chunks]


def example(nlp, words, **columns):
    return Example.from_dict(Doc(nlp.vocab, words.split()), {"words": words.split(), **columns})


def test_pos_is_ud_v2_and_tags_stay(nlp):
    doc = nlp("उसने कहा कि वह शिक्षक है")
    assert [(token.tag_, token.pos_) for token in (doc[2], doc[5])] == [
        ("CC", "SCONJ"),
        ("VM", "AUX"),
    ]


def test_a_pos_that_the_user_chose_stays():
    nlp = load()
    assert nlp("वह शिक्षक है")[2].pos_ == "AUX"
    nlp.get_pipe(TAGGER).set_pos_map({"VM": "VERB"})
    assert nlp("वह शिक्षक है")[2].pos_ == "VERB"


def test_matcher_finds_lemmas_and_features(nlp):
    matcher = Matcher(nlp.vocab)
    matcher.add("cars", [[{"LEMMA": "गाड़ी", "MORPH": {"IS_SUPERSET": ["Number=Plur"]}}]])
    assert [span.text for span in matcher(nlp(TEXT), as_spans=True)] == ["गाड़ियाँ"]


def test_docs_and_plain_words_get_the_same_answers(nlp, examples):
    # A word in Latin letters is analysed by its reading, which plain words lack.
    text = re.sub("[A-Za-z]+", "", (examples / "raw.txt").read_text("utf-8"))
    doc, tagged = nlp(text), load(exclude=NAME)(text)
    morphology = find_morphologizer(nlp).morphology
    expected = [
        analysis
        for sentence in tagged.sents
        for analysis in morphology.analyse(
            *zip(*((token.text, token.tag_, token.pos_) for token in sentence), strict=True)
        )
    ]
    assert analyses(doc) == expected


def test_whitespace_hides_no_postposition(nlp):
    assert nlp("लड़के \n ने कहा")[0].morph == nlp("लड़के ने कहा")[0].morph


def test_pipe_threads_and_other_vocabs_agree(nlp):
    texts = [TEXT, "", "किताबें", " "] * 20
    expected = [analyses(nlp(text)) for text in texts]
    assert list(map(analyses, nlp.pipe(texts, batch_size=7))) == expected
    with ThreadPoolExecutor(3) as pool:
        assert list(map(analyses, pool.map(nlp, texts))) == expected
    assert analyses(nlp.get_pipe(NAME)(load(exclude=NAME)(TEXT))) == expected[0]


def test_lemmas_survive_memory_zones():
    nlp = load()
    for _ in range(2):
        with nlp.memory_zone():
            assert nlp("गाड़ियों में")[0].lemma_ == "गाड़ी"
    assert "गाड़ी" not in nlp.vocab.strings
    token = nlp("गाड़ियों में")[0]
    assert (token.lemma_, token.morph.get("Number")) == ("गाड़ी", ["Plur"])


@pytest.mark.parametrize("overwrite, lemma", [(False, "मेरा"), (True, "किताब")])
def test_earlier_lemmas_stay_unless_overwritten(overwrite, lemma):
    nlp = load(config={"components": {NAME: {"overwrite": overwrite}}})
    assert nlp(Doc(nlp.vocab, ["किताबें"], lemmas=["मेरा"]))[0].lemma_ == lemma


def test_without_a_tagger_it_says_so():
    with pytest.warns(UserWarning, match="Put hindi_hmm_tagger before it"):
        doc = load(disable=TAGGER)(TEXT)
    assert not doc.has_annotation("LEMMA")
    with pytest.raises(ConfigError, match="hindi_hmm_tagger"):
        chunks(doc)


@pytest.mark.parametrize(
    "config, message", [({"model": "big"}, "default, open"), ({"verb_lemma": "x"}, "stem")]
)
def test_bad_settings_list_the_good_ones(config, message):
    with pytest.raises(ConfigError, match=message):
        spacy.blank("hi").add_pipe(NAME, config=config)


def test_it_follows_an_open_tagger_and_opens_no_default_file(monkeypatch):
    nlp, opened, real = load(exclude=NAME), [], _morphology_files._open
    nlp.get_pipe(TAGGER)._ready_model()
    nlp.get_pipe(TAGGER).model_name = "open"
    monkeypatch.setattr(_morphology_files, "_open", lambda path: opened.append(path) or real(path))
    _morphology_files.bundled_morphology.cache_clear()
    nlp.add_pipe(NAME)
    assert nlp("किताबें")[0].lemma_ == "किताब"
    assert {path.parent.name for path in opened} == {"open"}


def test_the_licences_reach_the_meta(nlp):
    assert nlp.meta["license"] == "CC BY-NC-SA 4.0 AND CC BY-SA 4.0"
    assert "Wiktionary" in [source["name"] for source in nlp.meta["sources"]]


def test_saving_pickling_and_processes_keep_everything(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    copies = [
        spacy.load(tmp_path),
        pickle.loads(pickle.dumps(nlp)),
        load().from_bytes(nlp.to_bytes()),
    ]
    docs = [copy(TEXT) for copy in copies] + [pickle.loads(pickle.dumps(nlp(TEXT)))]
    if sys.platform == "linux":
        docs += load().pipe([TEXT] * 2, n_process=2, batch_size=1)
    for doc in docs:
        assert (analyses(doc), chunks(doc)) == (analyses(nlp(TEXT)), chunks(nlp(TEXT)))
        assert doc[0].is_alpha
    with pytest.raises(ModelError, match="The data"):
        load().get_pipe(NAME).from_bytes(b"\x01")


@pytest.mark.parametrize("tags, lemma", [(["N_NN", "V_VM"], "किताब"), (["a", "b"], "किताबें")])
def test_retraining_the_tagger_on_another_tagset_keeps_working(tags, lemma):
    nlp = load()
    nlp.initialize(lambda: [example(nlp, "किताबें हैं", tags=tags)])
    doc = nlp("किताबें हैं")
    assert ([token.tag_ for token in doc], doc[0].lemma_) == (tags, lemma)
    assert (doc[1].pos_ == "AUX") == (tags[1] == "V_VM")


@pytest.mark.parametrize("tags", [{"tags": ["NN", "VM"]}, {}], ids=["tagged", "untagged"])
def test_it_trains_scores_and_saves_with_the_pipeline(tags, tmp_path):
    nlp = load()
    columns = {"lemmas": ["पुस्तक", "हो"], "morphs": ["Animacy=Inan", "Tense=Pres"], **tags}
    examples = [example(nlp, "किताबें हैं", **columns)]
    nlp.initialize(lambda: examples)
    nlp.to_disk(tmp_path)
    scores = spacy.load(tmp_path).evaluate(examples)
    assert scores["lemma_acc"] == scores["morph_acc"] == 1
    assert scores["morph_per_feat"]["Animacy"]["f"] == 1


def test_spacy_train_learns_from_converted_conllu(tmp_path):
    rows = "1\tकिताबें\tपुस्तक\tNOUN\tNN\tNumber=Plur\t2\tnsubj\t_\t_\n"
    rows += "2\tआईं\tआ\tVERB\tVM\tAspect=Perf\t0\troot\t_\t_\n"
    path = tmp_path / "corpus.spacy"
    DocBin(docs=conllu_to_docs(rows, no_print=True)).to_disk(path)
    config = Path(__file__).parents[2] / "configs" / "tagger_morphologizer.cfg"
    train(config, tmp_path, overrides={"paths.train": str(path), "paths.dev": str(path)})
    nlp = spacy.load(tmp_path / "model-last")
    assert [token.lemma_ for token in nlp("किताबें आईं")] == ["पुस्तक", "आ"]
    assert (nlp.meta["performance"]["morph_acc"], nlp.meta["license"]) == (1, "CC BY-SA 4.0")


def test_pipeline_for_has_a_morphologizer_only_with_a_morphology(nlp):
    model, morphology = find_tagger(nlp).model, find_morphologizer(nlp).morphology
    assert NAME not in pipeline_for(model).pipe_names
    assert analyses(pipeline_for(model, morphology)(TEXT)) == analyses(nlp(TEXT))


@pytest.mark.parametrize("is_saved", [False, True])
def test_load_takes_the_arguments_of_spacy_load(nlp, tmp_path, is_saved):
    path = tmp_path if is_saved else None
    nlp.to_disk(tmp_path)
    assert load(path, disable=[NAME]).disabled == [NAME]
    assert load(path, enable=TAGGER).pipe_names == [TAGGER]
    assert NAME not in load(path, exclude=NAME).component_names
    assert load(path, vocab=nlp.vocab).vocab is nlp.vocab
    stems = load(path, config={f"components.{NAME}.verb_lemma": "stem"})
    assert stems("वह गया")[1].lemma_ == "जा"


def test_load_refuses_what_it_cannot_follow(tmp_path):
    with pytest.raises(ConfigError, match="default, open"):
        load(model="big")
    with pytest.raises(ConfigError, match="not both"):
        load(tmp_path, model="open")
    with pytest.raises(ConfigError, match="tagger, but"):
        load(config={"components.tagger.overwrite": True})
