"""Everyday jobs, from a user's own files to the result."""

import csv
import io
import json
import math

import pytest

from spacy_hindi_hmm import load
from spacy_hindi_hmm.hindi._bis import BIS_TAGS

REVIEWS = (
    'id,review,stars\nr1,"फ़ोन अच्छा है, पर भारी है। दाम ठीक है।",4\nr2,bahut bekar product hai,1\n'
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_a_sheet_of_reviews_is_tagged_and_joined_back_by_row(cli, folder):
    (folder / "reviews.csv").write_text(REVIEWS, "utf-8")
    code, out, err = cli("tag", "reviews.csv", "-f", "csv")
    assert code == 0 and 'column "review"' in err
    stars = {row["id"]: row["stars"] for row in csv.DictReader(io.StringIO(REVIEWS))}
    rows = csv.DictReader(io.StringIO(out.lstrip("\ufeff")))
    found = {row["lemma"]: stars[row["document"]] for row in rows if row["upos"] == "ADJ"}
    assert found == {"अच्छा": "4", "भारी": "4", "ठीक": "4", "बेकार": "1"}


def test_two_columns_of_prose_need_a_choice(cli, folder):
    (folder / "a.csv").write_text("title,comment\nयह फ़ोन बढ़िया है,मुझे रंग पसंद आया\n", "utf-8")
    assert "--text-column" in cli("tag", "a.csv").error
    assert cli("tag", "a.csv", "--text-column", "comment").out.startswith("मुझे/PRP")


def test_a_corpus_is_built_in_bis_tags(cli, folder):
    udtools = pytest.importorskip("udtools")
    (folder / "raw.txt").write_text("उसने झुमरियाँ देखीं।\nवह घर गया।\n", "utf-8")
    assert cli("tag", "raw.txt", "--tagset", "bis").out.startswith("उसने/PR_PRP")
    assert cli("review", "raw.txt", "--tagset", "bis", "-o", "fixed.conllu").code == 0
    rows = [line.split("\t") for line in (folder / "fixed.conllu").read_text("utf-8").split("\n")]
    [row] = (row for row in rows if row[1:2] == ["झुमरियाँ"])
    row[2], row[4] = "झुमरा", "N_NNP"
    (folder / "fixed.conllu").write_text("\n".join(map("\t".join, rows)), "utf-8")

    assert cli("update", "fixed.conllu", "-o", "better", "--weight", "20").code == 0
    token = load("better", tagset="bis")("उसने झुमरियाँ देखीं।")[1]
    assert (token.tag_, token.lemma_) == ("N_NNP", "झुमरा")
    assert load("better")("किताबें आईं")[0].lemma_ == "किताब"
    scores = json.loads(
        cli("evaluate", "fixed.conllu", "-m", "better", "--tagset", "bis", "--json").out
    )
    assert scores["tag_acc"] == scores["lemma_acc"] == 1

    assert cli("tag", "fixed.conllu", "--keep-tags", "-o", "corpus.conllu").code == 0
    assert "झुमरियाँ\tझुमरा\tPROPN\tN_NNP" in (folder / "corpus.conllu").read_text("utf-8")
    report = io.StringIO()
    udtools.Validator(lang="hi", level=2, output=report).validate_files(["corpus.conllu"])
    faults = [line for line in report.getvalue().splitlines() if line.startswith("[")]
    assert [it for it in faults if not any(its in it.lower() for its in ("head", "deprel"))] == []


def test_update_refuses_another_foreign_tagset(cli):
    lines = "वह/PRON_X घर/NOUN_X गया/VERB_X\n" * 3
    assert "train" in cli("update", "-", "-o", "model", stdin=lines).error


@pytest.mark.parametrize("model", ["default", "open"])
def test_every_bis_tag_can_be_given(model):
    text = (
        "अरे, मोहन ने कहा कि वह अपने दो सबसे पुराने दोस्त भी नहीं बुला सका और अचानक बाहर गया। "
        "जो आए, वे आपस में लड़े। कोई क्यों रोया? इस गली में किसी घर का पहला कमरा खाली है। "
        "जिस गाँव में कई पेड़ हैं, वह किस राज्य में है? चाय-वाय पर 20% छूट है। उसने कहा, आई लव यू। "
        "उसने مرحبا लिखा।"
    )
    assert {token.tag_ for token in load(model=model, tagset="bis")(text)} == set(BIS_TAGS)


def test_keep_tags_fills_only_what_is_missing(cli):
    assert (
        cli("tag", "--keep-tags", stdin="वह/PRP घर/JJ गया ।/SYM\n").out
        == "वह/PRP घर/JJ गया/VM ।/SYM\n"
    )


@pytest.mark.parametrize(
    "table",
    [
        "आम JJ\nघर NN\n",
        "tag,word\nJJ,आम\nNN,घर\n",
        "मेरी सूची\n1\tआम\tJJ\n2\tघर\tNN\n3\tवह\tPRP\n",
    ],
)
def test_a_lexicon_may_have_any_layout(cli, examples, folder, table):
    (folder / "lexicon.txt").write_text(table, "utf-8")
    assert cli("train", examples / "train.txt", "-o", "m", "--lexicon", "lexicon.txt").code == 0
    assert "आम/JJ" in cli("tag", "-m", "m", stdin="उसने आम खाया").out


@pytest.mark.parametrize(
    "text, cause",
    [
        ("मी आज शाळेत गेलो नाही आणि घरीच आहे. तो खूप हुशार आहे आणि मला मदत करतो.", "Marathi"),
        ("म आज विद्यालय गइनँ र घरमै छु। उनी धेरै राम्रो छन् र यो पनि ठीक छ।", "Nepali"),
        ("अहं गृहं गच्छामि। सः अपि पठति इति वदति। तत्र एव रामस्य पुस्तकम् अस्ति।", "Sanskrit"),
        ("उसने मुझे िकताब दी और िफर पानी िदया।", "vowel signs before"),
        ("उसने मु\ufffdे किताब दी और \ufffdर गया।", "U+FFFD"),
        ("jke us [kkuk [kk;k vkSj og ?kj x;k", "krutidev-unicode"),
    ],
)
def test_text_that_is_not_what_it_seems_gets_one_warning(cli, text, cause):
    code, out, err = cli("tag", stdin=text + "\n")
    assert code == 0 and out and cause in err and len(err.splitlines()) == 1


def test_a_stray_nul_does_not_refuse_the_file(cli):
    code, out, _ = cli("tag", stdin="वह घर गया।\n" * 40 + "हम\0 आए।\n")
    assert code == 0 and "आए/VM" in out


@pytest.mark.parametrize(
    "text, lines, token",
    [("राम,घर।" * 1500, 1500, "घर/NN"), ("पेड ़ पर", 1, " ़/"), ("वह आया\u2028हम गए", 2, "हम/PRP")],
    ids=["no spaces", "lone nukta", "line separator"],
)
def test_odd_text_is_tagged_whole(cli, text, lines, token):
    code, out, _ = cli("tag", stdin=text)
    assert code == 0 and len(out.split("\n")) - 1 == lines and token in out


def test_convert_reads_the_longest_token_that_tag_writes(cli):
    tagged = cli("tag", stdin="वह " + "क" * 10_000 + " है\n").out
    assert cli("convert", "-", stdin=tagged).out == tagged


def test_a_users_attribute_ruler_runs_on_tokenized_text(cli):
    nlp = load()
    nlp.add_pipe("attribute_ruler").add([[{"ORTH": "घर"}]], {"TAG": "HOME"})
    nlp.to_disk("ruled")
    assert "घर/HOME" in cli("tag", "-m", "ruled", "--tokenized", stdin="वह घर गया\n").out


def test_the_trellis_is_the_one_worked_out_by_hand(cli, folder):
    (folder / "toy.txt").write_text("वह/P घर/N गया/V\n" * 2 + "वह/P गया/V\nगया/N घर/N\n", "utf-8")
    textbook = ["--set", "transitions=add-lambda", "--set", "transitions.order=1"]
    textbook += ["--set", "transitions.smoothing=0", "--set", "suffix=off"]
    assert cli("train", "toy.txt", "-o", "toy", "--method", "tnt", *textbook).code == 0
    [sentence] = json.loads(cli("explain", "-m", "toy", "--trellis", "--json", "वह गया गया").out)[
        "sentences"
    ]
    found = [
        {it["tag"]: (it["after"], round(math.exp(it["score"]), 4), it["best"]) for it in its}
        for its in (token["evidence"]["trellis"] for token in sentence["tokens"])
    ]
    assert found == [
        {"P": ("<s>", 0.75, True)},  # 3/4 × 1
        {"V": ("P", 0.25, False), "N": ("P", 0.125, True)},  # × 1/3 × 1, and × 2/3 × 1/4
        {"V": ("N", 0.0625, True), "N": ("N", 0.0078, False)},  # × 2/4 × 1, and × 1/4 × 1/4
    ]
