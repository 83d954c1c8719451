"""What the bundled model makes of real kinds of text. The sentences here are model-labelled."""

import json
import re
import unicodedata
from pathlib import Path

import numpy as np
import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

import spacy_hindi_hmm
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.counts._counts import Tagged
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.pipeline._models import bundled_model
from spacy_hindi_hmm.store._folders import BUNDLED_FOLDER, BUNDLED_NAMES, bundled_card
from spacy_hindi_hmm.training._training import train_model

ROOT = Path(__file__).parents[1]


def cases(name):
    lines = (ROOT / "tests" / "cases" / f"{name}.jsonl").read_text("utf-8").splitlines()
    return [pytest.param(case, id=case["kind"]) for case in map(json.loads, lines)]


@pytest.fixture(scope="module", params=BUNDLED_NAMES)
def name(request):
    return request.param


@pytest.fixture(scope="module")
def nlp(name):
    nlp = spacy.blank("hi")
    nlp.add_pipe("hindi_hmm_tagger", config={"model": name})
    return nlp


@pytest.fixture(scope="module")
def full(name):
    return spacy_hindi_hmm.load(model=name)


def tags(nlp, text):
    return [token.tag_ for token in nlp(Doc(nlp.vocab, text.split()))]


def pos_of(nlp, text, word):
    return next(token.pos_ for token in nlp(text) if token.text == word)


def test_unseen_word_before_a_noun_is_a_content_word(nlp):
    assert pos_of(nlp, "यह एक फेंटाबुलोस बंगला है", "फेंटाबुलोस") in {"ADJ", "NOUN", "PROPN"}


@pytest.mark.parametrize(
    "text, word, pos",
    [
        ("राम ने खाना खाया।", "खाना", "NOUN"),
        ("मैं जामुन खाना चाहता हूँ।", "खाना", "VERB"),
        ("मैं स्वादिष्ट खाना चाहता हूँ।", "खाना", "NOUN"),
        ("उसने नया गाना सुना।", "गाना", "NOUN"),
        ("वह भजन गाना चाहती है।", "गाना", "VERB"),
        ("टीम की हार हुई।", "हार", "NOUN"),
        ("टीम यह मैच हार सकती है।", "हार", "VERB"),
        ("यह खेल कठिन है।", "खेल", "NOUN"),
        ("बच्चे बाहर खेल सकते हैं।", "खेल", "VERB"),
    ],
)
def test_context_tells_a_noun_from_a_verb_spelt_alike(nlp, text, word, pos):
    assert pos_of(nlp, text, word) == pos


@pytest.mark.parametrize(
    "line",
    [
        "तुम/PRP कहाँ/WQ जा/VM रहे/VAUX हो/VAUX ?/SYM",
        "तुम्हारा/PRP इरादा/NN क्या/WQ है/VM ?/SYM",
        "तू/PRP क्या/WQ कर/VM रहा/VAUX है/VAUX ?/SYM",
        "तेरी/PRP बहन/NN कब/WQ लौटेगी/VM ?/SYM",
        "यहाँ/PRP बैठो/VM और/CC मेरी/PRP बात/NN सुनो/VM ।/SYM",
        "मुझे/PRP अपना/PRP पता/NN भेजिए/VM ।/SYM",
        "मैं/PRP तुम्हें/PRP बाद/NST में/PSP बताऊँगी/VM ।/SYM",
        "वह/PRP कहाँ/WQ गया/VM ?/SYM",
        "लड़की/NN गई/VM ।/SYM",
        "हम/PRP गए/VM ।/SYM",
        "देखो/VM ,/SYM वह/PRP आया/VM ।/SYM",
        "रुको/VM !/SYM",
        "वाह/INJ !/SYM",
        "अरे/INJ ,/SYM तुम/PRP आ/VM गए/VAUX !/SYM",
    ],
)
def test_questions_commands_and_chat(nlp, line):
    words, expected = zip(*(token.split("/") for token in line.split()), strict=True)
    assert tags(nlp, " ".join(words)) == list(expected)


def test_everyday_words(nlp):
    lines = (ROOT / "tests" / "cases" / "everyday.txt").read_text("utf-8").splitlines()
    right = [
        tag in token.split("/")[1].split("|")
        for line in lines
        for token, tag in zip(line.split(), tags(nlp, re.sub(r"/\S+", "", line)), strict=True)
        if "/" in token
    ]
    assert len(right) > 40 and np.mean(right) >= 0.95


def test_an_amount_is_a_sign_and_a_number(full):
    assert [(t.text, t.tag_) for t in full("इसका दाम ₹1999 है।")[2:4]] == [
        ("₹", "SYM"),
        ("1999", "QC"),
    ]


def test_the_page_of_tags_lists_them_all_with_true_examples(full):
    page = (ROOT / "docs" / "tags.md").read_text("utf-8")
    rows = re.findall(r"^\| `(\w+)` \|.*\| (.*)\*\*(.*)\*\*(.*) \|$", page, re.M)
    assert sorted(tag for tag, *_ in rows) == list(bundled_model().labels)
    for tag, before, word, after in rows[:-4]:
        assert [t.tag_ for t in full(before + word + after) if t.idx == len(before)] == [tag]


def test_one_tag_gives_two_pos_by_its_word(nlp):
    doc = nlp("उसने कहा कि राम और श्याम आए।")
    assert [(t.tag_, t.pos_) for t in (doc[2], doc[4])] == [("CC", "SCONJ"), ("CC", "CCONJ")]


@pytest.mark.parametrize("case", cases("spellings"))
def test_spellings_get_the_same_tags(nlp, case):
    assert tags(nlp, case["a"]) == tags(nlp, case["b"])


@pytest.mark.parametrize("case", cases("shapes"))
def test_shapes_the_treebank_lacks_get_a_sensible_pos(nlp, case):
    doc = nlp(Doc(nlp.vocab, case["tokens"]))
    assert doc[case["tokens"].index(case["word"])].pos_ in case["pos"]


@pytest.mark.parametrize("extra", ["😀", "❤️", "🙏🏽", ":)", "\u200b"])
def test_a_symbol_does_not_disturb_its_neighbours(nlp, extra):
    words = ["वह", "सोना", "खरीदने", "बाजार", "गया", "था", "।"]
    for place in range(len(words) + 1):
        found = tags(nlp, " ".join([*words[:place], extra, *words[place:]]))
        assert found[:place] + found[place + 1 :] == tags(nlp, " ".join(words))


@pytest.mark.parametrize("ending", ["है|", "है।", "है.", "है?”", "है", "है I", "है l", "है ॥"])
def test_a_word_is_tagged_alike_however_its_sentence_ends(nlp, ending):
    assert tags(nlp, f"वह घर जा रहा {ending}")[:5] == tags(nlp, "वह घर जा रहा है ।")[:5]


@pytest.mark.parametrize("verb", ["कहा", "बोली", "चिल्लाया", "फुसफुसाई", "लिखा", "गाया"])
def test_a_visarga_typed_for_a_colon_is_read_as_one(nlp, verb):
    typed, meant = (tags(nlp, f"फिर वह {verb}{mark} सब लोग चलो ।") for mark in ("ः", " :"))
    assert typed == meant[:3] + meant[4:]


def test_a_lone_nukta_is_a_token_with_a_tag(full):
    [[sentence]] = full.get_pipe("hindi_hmm_tagger").tag_texts(["पेड ़ पर"])
    assert [word for word, _ in sentence] == ["पेड", "़", "पर"]


def test_no_sentence_of_these_tests_is_training_data():
    def words(text):
        return " ".join(re.findall("[ऀ-ॣ]+", text))

    written = (ROOT / "labels" / "written").glob("*.txt")
    learnt = {words(line) for path in written for line in path.read_text("utf-8").splitlines()}
    tested = set(map(words, re.findall(r'"(.*?)"', Path(__file__).read_text("utf-8"))))
    assert [each for each in tested & learnt if " " in each] == []


def test_a_lone_i_is_a_danda_only_where_a_sentence_can_end(nlp):
    assert tags(nlp, "बारिश हुई I सड़क भीग गई")[2] == "SYM"
    assert tags(nlp, "चार्ल्स I ने राज किया")[1] == "NNP"
    assert tags(nlp, "कक्षा I और II के छात्र आए")[1] != "SYM"


@pytest.mark.parametrize("letters", ["I", "l", "II", "ll"])
@pytest.mark.parametrize("text", ["वह घर गया {} हम आए", "उसने मदद की {}", "वह आया{}"])
def test_letters_typed_for_a_danda_are_a_mark(full, letters, text):
    assert [t.tag_ for t in full(text.format(letters)) if t.text == letters] == ["SYM"]


@pytest.mark.parametrize("address", ["example.org", "example.io/a", "example.com:80"])
def test_an_address_with_no_scheme_is_tagged_as_one_with_it(full, address):
    plain, whole = (full(f"यह खबर {each} पर छपी है।") for each in (address, f"https://{address}"))
    assert [(t.tag_, t.pos_) for t in plain] == [(t.tag_, t.pos_) for t in whole]


@given(
    st.lists(
        st.sampled_from(
            [
                "वह",
                "घर",
                "गया",
                "खाना",
                "पर",
                "ने",
                "दो",
                "भाग",
                "चार्ल्स",
                "I",
                "II",
                "l",
                ".",
                "?",
                "।",
                ",",
                "“",
                "”",
                "(",
                ")",
                "1",
                "डॉ.",
                "love",
            ]
        )
    )
)
def test_both_pipelines_give_the_same_tags_to_the_same_tokens(nlp, full, words):
    assert tags(nlp, " ".join(words)) == tags(full, " ".join(words))


@pytest.mark.parametrize("glued", ["में.और", "में*", "में😀", "(में", "में,"])
def test_a_glued_token_is_tagged_by_its_word(nlp, glued):
    assert tags(nlp, f"वह घर {glued} है")[2] == "PSP"


@pytest.mark.parametrize("marks", ["SYM", None])
def test_marks_are_punct_in_a_users_iiit_corpus_even_untagged(examples, marks):
    corpus = [
        Tagged(sentence.words, [marks if tag == "SYM" else tag for tag in sentence.tags])
        for sentence in read_corpus([examples / "train.txt"])
    ]
    [pos] = train_model(corpus, named_method("hmm")).annotate([["[", "]", "₹", "।"]])[1]
    assert pos == ["PUNCT", "PUNCT", "SYM", "PUNCT"]


def test_new_shapes_take_the_tags_of_a_users_own_tagset():
    rows = ["राम/नाम ने/पर 5/अंक आम/वस्तु ,/चिह्न खाए/क्रिया ।/चिह्न", "Delhi/नाम 😀/भाव 7/अंक"] * 5
    corpus = [Tagged(*zip(*(t.split("/") for t in row.split()), strict=True)) for row in rows]
    [found] = train_model(corpus, named_method("default")).tag([["Agra", "🎉", "९९", "—"]])
    assert found == ["नाम", "भाव", "अंक", "चिह्न"]


@given(st.text() | st.text("कखाे्ं ।.?I|\n😀1:\u200d"))
def test_any_text_is_kept_and_every_token_is_tagged(nlp, full, text):
    for doc in (nlp(text), full(text)):
        assert doc.text == text
        assert all(token.tag_ and token.pos_ for token in doc)


def test_a_recurring_name_shares_evidence_within_its_doc_only(nlp):
    unclear, clear = "वहाँ झुमरी भी थी।", "श्री रमेश झुमरी ने कहा। " * 3

    def share(text):
        token = next(
            t for t in nlp.get_pipe("hindi_hmm_tagger").explain(nlp(text)) if t.key == "झुमरी"
        )
        return {each.tag: each.probability for each in token.candidates}["NNP"]

    assert share(f"{unclear} {clear}") > share(unclear) + 0.1
    together = list(nlp.pipe([clear, unclear, clear]))[1]
    assert [token.tag_ for token in together] == [token.tag_ for token in nlp(unclear)]


def test_card_states_the_models_labels_licence_and_every_source(name):
    model = bundled_model(name)
    assert bundled_card(name) == {**model.card, "labels": list(model.labels)}
    assert model.card["license"] == {"default": "CC BY-NC-SA 4.0", "open": "CC BY-SA 4.0"}[name]
    page = (BUNDLED_FOLDER / name / "MODEL_CARD.md").read_text("utf-8")
    for source in spacy_hindi_hmm.load(model=name).meta["sources"]:
        assert source["name"] in page and source["license"] in page


def test_a_models_files_take_at_most_20_mb(name):
    files = {*(BUNDLED_FOLDER / name).rglob("*"), BUNDLED_FOLDER / "open" / "morphology-lexicon"}
    assert sum(path.stat().st_size for path in files) < 20e6


def test_hmm_shares_the_tables_and_a_classic_method_reads_the_treebank_alone():
    hmm, tnt = (bundled_model("default", named_method(each)) for each in ("hmm", "tnt"))
    assert hmm.lexicon.known.size == bundled_model().lexicon.known.size > 2 * tnt.lexicon.known.size
    assert list(hmm.rescorers) == ["knn"]
    assert [source["name"][:25] for source in tnt.card["sources"]] == ["Hindi Dependency Treebank"]


@pytest.fixture(scope="module")
def dev(corpora):
    return list(read_corpus([corpora / "hdtb-dev.txt"]))


def hits(model, sentences, rewrite=str):
    found = model.tag([list(map(rewrite, sentence.words)) for sentence in sentences])
    return np.concatenate([np.array(s.tags) == t for s, t in zip(sentences, found, strict=True)])


@pytest.mark.parametrize(
    "name, method, overall, unknown",
    [
        ("default", "default", 97.3, 86),
        ("default", "hmm", 96.9, 85.5),
        ("open", "default", 95.55, 84.5),
    ],
)
def test_accuracy_on_dev(dev, name, method, overall, unknown):
    model = bundled_model(name, named_method(method))
    right = hits(model, dev)
    is_new = [word not in model.known_words for sentence in dev for word in sentence.words]
    assert 100 * right.mean() >= overall
    assert 100 * right[is_new].mean() >= unknown


@pytest.mark.parametrize(
    "rewrite",
    [
        lambda word: unicodedata.normalize("NFD", word),
        lambda word: unicodedata.normalize("NFD", word).replace("\u093c", ""),
        lambda word: word.replace("ं", "ँ"),
        lambda word: re.sub("ं(?=[तथदध])", "न्", re.sub("ं(?=[पफबभ])", "म्", word)),
        lambda word: word.replace("ए", "ये"),
        lambda word: re.sub(r"\d", lambda digit: str(int(digit[0])), word),
        lambda word: word.replace("ः", ":"),
    ],
)
def test_respelling_dev_costs_under_a_tenth_of_a_point(dev, rewrite):
    assert hits(bundled_model(), dev).mean() - hits(bundled_model(), dev, rewrite).mean() < 0.001


@pytest.mark.parametrize("run", [1, 10])
def test_dropping_dandas_costs_under_three_tenths_even_between_sentences(dev, run):
    bare = []
    for first in range(0, len(dev), run):
        group = dev[first : first + run]
        pairs = [p for s in group for p in zip(s.words, s.tags, strict=True) if p[0] != "।"]
        bare.append(Tagged(*zip(*pairs, strict=True)))
    kept = [word != "।" for sentence in dev for word in sentence.words]
    assert hits(bundled_model(), dev)[kept].mean() - hits(bundled_model(), bare).mean() < 0.003
