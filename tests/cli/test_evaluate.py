import json
import unicodedata

import pytest

from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.model._named_methods import METHODS
from spacy_hindi_hmm.pipeline._loading import pipeline_for
from spacy_hindi_hmm.pipeline._saving import save_pipeline
from spacy_hindi_hmm.training._training import train_model

TRAIN = "आम/NN मीठा/JJ है/VM\nआम/NN लो/VM\nआम/JJ बात/NN है/VM\nघर/NN लो/VM\n"
GOLD = "आम/JJ बात/NN है/VM\nपेड़/NN लो/VM\nघर/NN चलो/VM\n"
UPOS = "आम/ADJ बात/NOUN है/VERB\nपेड़/NOUN लो/VERB\nघर/NOUN चलो/VERB\n"
CONLLU = "".join(
    f"{number}\t{word}\t_\t{upos}\t{xpos}\t_\t_\t_\t_\t_\n"
    for number, (word, upos, xpos) in enumerate(
        [("घर", "NOUN", "NN"), ("मीठा", "ADJ", "ADJ1"), ("है", "AUX", "VX")], 1
    )
)


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write_file(name, text, encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return name

    return write_file


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    """Gives each word its most frequent tag, and NN to an unknown one."""
    folder = tmp_path_factory.mktemp("evaluate")
    (folder / "train.txt").write_text(TRAIN + "घर/NN\n", encoding="utf-8")
    trained = train_model(read_corpus([folder / "train.txt"]), METHODS["most-frequent"])
    save_pipeline(pipeline_for(trained), folder / "model")
    return folder / "model"


def scores(cli, *arguments, **options):
    result = cli("evaluate", *arguments, "--json", **options)
    assert result.code == 0, result.err
    return json.loads(result.out)


def test_json_has_the_scores_worked_out_by_hand(cli, write, model):
    found = scores(cli, write("gold.txt", GOLD), "--model", model)
    expected = {
        **{"tokens": 7, "tag_acc": 5 / 7, "known_acc": 4 / 5, "unknown_acc": 1 / 2},
        **{"ambiguous_acc": 0, "sentence_acc": 1 / 3, "pos_acc": None},
        "confusion": {"NN": {"NN": 3}, "VM": {"VM": 2, "NN": 1}, "JJ": {"NN": 1}},
    }
    assert {key: found[key] for key in expected} == expected
    assert found["per_tag"]["NN"] == pytest.approx(
        {"precision": 3 / 5, "recall": 1, "f1": 3 / 4, "count": 3}
    )
    assert found["errors"][1]["examples"][0]["place"] == "gold.txt, line 3"


def test_text_shows_accuracy_tags_errors_and_on_request_the_matrix(cli, write, model):
    code, out, err = cli("evaluate", write("gold.txt", GOLD), "--model", model, "--confusion")
    rows = [line.split() for line in out.splitlines()]
    assert (code, err) == (0, "")
    assert rows[2][:4] == ["All", "words", "7", "71.43"]
    assert ["NN", "3", "60.00", "100.00", "75.00"] in rows
    assert ["VM", "NN", "1", "घर", "[चलो]"] in rows
    assert ["VM", "1", "2", "."] in rows


def test_the_bundled_model_is_the_default_and_stdin_is_read(cli, examples):
    found = scores(cli, "-", stdin=(examples / "dev.txt").read_bytes())
    assert found["sentences"] == 20 and found["tag_acc"] > 0.85


def test_an_untagged_word_is_not_scored(cli, write, model):
    gold = write("gold.txt", GOLD.replace("चलो/VM", "चलो"))
    assert scores(cli, gold, "--model", model)["tag_acc"] == 5 / 6


def test_utf16_with_crlf_gives_the_same_scores(cli, write, model):
    clean = scores(cli, write("gold.txt", GOLD), "--model", model)
    saved_again = write("gold.txt", GOLD.replace("\n", "\r\n"), "utf-16")
    assert scores(cli, saved_again, "--model", model) == clean


def test_another_tagset_gets_one_warning_and_a_upos_score(cli, write, model):
    _, out, err = cli("evaluate", write("gold.conllu", CONLLU), "--model", model, "--json")
    [warning] = err.splitlines()
    assert "66.7%" in warning and '"ADJ1", "VX"' in warning and "pos_acc" in warning
    assert (json.loads(out)["tag_acc"], json.loads(out)["pos_acc"]) == (1 / 3, 2 / 3)


def test_a_corpus_of_upos_is_scored_against_the_models_upos(cli, write, model):
    _, out, err = cli("evaluate", write("gold.txt", UPOS), "--model", model, "--json", "--raw")
    found = json.loads(out)
    assert "Universal POS are scored" in err
    assert found["tag_acc"] == found["pos_acc"] == 5 / 7 == pytest.approx(found["raw"]["tag_f"])


def test_predictions_in_upos_are_scored_against_the_golds_upos(cli, write):
    theirs = write("theirs.txt", "घर/NOUN मीठा/ADJ है/VERB\n")
    assert scores(cli, write("gold.conllu", CONLLU), "--predicted", theirs)["tag_acc"] == 2 / 3


def test_raw_scores_the_tokenizer_too(cli, write):
    gold = write("gold.txt", "वह/PRP घर/NN गया/VM ।/SYM\nमाता-पिता/NN आए/VM ।/SYM\n")
    raw = scores(cli, gold, "--raw")["raw"]
    assert (raw["token_r"], raw["split_token_f"], raw["sentence_f"]) == pytest.approx((6 / 7, 1, 1))
    assert "From raw text" in cli("evaluate", gold, "--raw").out


def test_cross_validation_never_scores_a_sentence_it_trained_on(cli, write):
    corpus = write("corpus.txt", "घर/NN है/VM\nपेड़/NN है/VM\nआम/NN है/VM\n")
    found = scores(cli, corpus, "--folds", 3, "--method", "bigram")
    assert (found["tokens"], found["unknown_tokens"], found["known_acc"]) == (6, 3, 1)
    assert [fold["tokens"] for fold in found["folds"]] == [2, 2, 2]


def test_set_changes_the_method_that_is_cross_validated(cli, examples):
    arguments = examples / "train.txt", "--folds", 2, "--method", "bigram"
    spoilt = scores(cli, *arguments, "--set", "emissions.offset=1")
    assert spoilt["tag_acc"] < scores(cli, *arguments)["tag_acc"] - 0.2


def test_a_file_is_scored_whatever_its_format_spelling_and_sentence_ends(cli, write, model):
    text = GOLD.replace("JJ", "NN").replace("\n", " ").replace("/", "_").replace("\u093c", "")
    arguments = write("gold.txt", GOLD), "--predicted", write("theirs.txt", text)
    assert "ड़" in unicodedata.normalize("NFD", GOLD)
    found = scores(cli, *arguments)
    assert (found["tag_acc"], found["sentences"], found["known_acc"]) == (6 / 7, 3, None)
    assert scores(cli, *arguments, "--model", model)["known_acc"] == 4 / 5


@pytest.mark.parametrize(
    "theirs, places",
    [
        ("\n" + GOLD.replace("पेड़", "फल"), ["theirs.txt, line 3", '"फल"', "gold.txt, line 2"]),
        (GOLD.replace(" चलो/VM", ""), ["gold.txt, line 3", '"चलो"', "last token of theirs.txt"]),
        (GOLD + "बस/NN\n", ["theirs.txt, line 4", '"बस"', "last token of gold.txt"]),
    ],
)
def test_the_line_where_two_files_tokens_differ_is_named(cli, write, theirs, places):
    result = cli("evaluate", write("gold.txt", GOLD), "--predicted", write("theirs.txt", theirs))
    assert all(place in result.error for place in places)


@pytest.mark.parametrize(
    "options, message",
    [
        ("--folds 2 --model x", "trains its own"),
        ("--method tnt", "Add --folds"),
        ("--raw --predicted gold.txt", "one of them"),
        ("--folds 9", "has 3"),
        ("--json --markdown", "not both"),
        ("--report gold.txt", "also an input"),
        ("- --predicted -", "only once"),
        ("--report .", "folder"),
        ("--report -", "name a file"),
        ("--model nowhere", "does not exist"),
        ("--predicted nowhere.txt", "nowhere.txt"),
    ],
)
def test_a_mistake_is_one_line_and_harms_nothing(cli, write, tmp_path, options, message):
    result = cli("evaluate", write("gold.txt", GOLD), *options.split())
    assert message in result.error and not result.out
    assert (tmp_path / "gold.txt").read_text(encoding="utf-8") == GOLD


def test_the_report_is_written_beside_the_json(cli, write, model, tmp_path):
    assert scores(cli, write("gold.txt", GOLD), "--model", model, "--report", "r.html")["tokens"]
    html = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "71.43" in html and "<mark>चलो</mark>" in html and "VM as NN: 33.3%" in html


@pytest.mark.parametrize(
    "name, has_upos",
    [
        ("hdtb-ud1-dev.conllu", True),
        ("pud-a.conllu", True),
        ("iiit-pipe.txt", False),
        ("columns-small.txt", False),
    ],
)
def test_real_corpora_in_other_tagsets_need_no_flag(cli, corpora, name, has_upos):
    code, out, err = cli("evaluate", corpora / name, "--json")
    assert code == 0 and err.count("warning:") == 1
    assert json.loads(out)["pos_acc" if has_upos else "tag_acc"] > 0.7
