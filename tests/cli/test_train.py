import json
import subprocess
import sys

import pytest
import spacy

from spacy_hindi_hmm.cli._word_tables import read_word_table
from spacy_hindi_hmm.cli.commands import _train
from spacy_hindi_hmm.pipeline._loading import find_tagger, load


@pytest.fixture
def train(cli, examples, tmp_path, monkeypatch):
    """Train `tnt`, unless another method is named, on the sample corpus into ./model."""
    monkeypatch.chdir(tmp_path)
    return lambda *more: cli(
        "train", examples / "train.txt", "-o", "model", "--method", "tnt", *more
    )


@pytest.fixture
def untrainable(monkeypatch):
    monkeypatch.setattr(
        _train, "learn_recipe", lambda *_, **__: pytest.fail("the work was started")
    )


def write(name, text, encoding="utf-8"):
    with open(name, "w", encoding=encoding, newline="") as file:
        file.write(text)
    return name


def tags(text, attribute="tag_"):
    return [getattr(token, attribute) for token in spacy.load("model")(text)]


def test_it_saves_a_pipeline_for_any_tagset_from_several_corpora(cli, tmp_path):
    (tmp_path / "a.txt").write_text("राम/नाम आया/क्रिया\n", "utf-8")
    folder = tmp_path / "new" / "model"
    code, out, _ = cli("train", tmp_path / "a.txt", "-", "-o", folder, stdin="सीता/नाम गई/क्रिया\n")
    assert (code, out) == (0, f"Saved {folder}: 2 sentences, 4 tagged words, 2 tags.\n")
    assert [token.tag_ for token in spacy.load(folder)("सीता आया")] == ["नाम", "क्रिया"]


def test_dev_scores_are_those_of_evaluate(train, cli, examples):
    dev = examples / "dev.txt"
    scores = json.loads(train("--dev", dev, "--json").out)["dev"]
    assert scores.items() <= json.loads(cli("evaluate", dev, "-m", "model", "--json").out).items()
    assert f"all words {scores['tag_acc']:.2%}" in train("--dev", dev).out


def test_settings_are_saved_with_the_model(train):
    assert train("--set", "transitions=katz", "--set", "suffix.max_length=2").code == 0
    method = find_tagger(spacy.load("model")).model.method
    assert (method.transitions.part_name, method.suffix.max_length) == ("katz.v1", 2)


def test_a_model_has_only_the_licence_and_sources_it_is_given(train, tmp_path):
    train()
    for file in tmp_path.rglob("*.json"):
        assert "BY-NC" not in file.read_text("utf-8")
    meta = spacy.load("model").meta
    assert (meta["license"], meta["sources"]) == ("", [])
    train("--license", "CC0", "--source", "Field notes")
    meta = spacy.load("model").meta
    assert (meta["license"], meta["sources"]) == ("CC0", [{"name": "Field notes"}])


def test_raw_text_is_tokenized_and_each_round_is_shown(train):
    code, out, err = train("--raw", write("raw.txt", "वह झुमरीतलैया गया। कल आएगा।\n"), "--rounds", 1)
    assert code == 0
    assert [line[:23] for line in out.splitlines()[:3]] == [
        "Round 0: log-likelihood",
        "Round 1: log-likelihood",
        "Kept round 1.",
    ]
    assert "--dev" in err
    assert {"झुमरीतलैया", "आएगा"} <= find_tagger(spacy.load("model")).model.known_words


def test_the_best_round_on_dev_is_the_one_saved(train, examples):
    result = json.loads(
        train("--raw", examples / "raw.txt", "--dev", examples / "dev.txt", "--json").out
    )
    accuracies = [each["dev_accuracy"] for each in result["rounds"]]
    assert result["dev"]["tag_acc"] == accuracies[result["kept_round"]] == max(accuracies)


def test_the_tags_of_a_corpus_given_as_raw_text_are_not_used(train):
    train("--raw", write("raw.txt", "वह/NEW झुमरीतलैया/NEW गया/NEW\n"))
    model = find_tagger(spacy.load("model")).model
    assert "झुमरीतलैया" in model.known_words
    assert "NEW" not in model.labels


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ('{"घर": ["JJ"], ",": "CC"}', "utf-8"),
        ("घर JJ\n\n, CC\n", "utf-8"),
        ("1\tJJ\tघर\thouse\n2\tCC\t,\tcomma\n", "utf-8"),
        ("word\ttags\r\nघर\tJJ\r\n,\tCC\r\n", "utf-16"),
        ('word,tag\nघर,JJ\n,\n",",CC\n', "utf-8-sig"),
    ],
)
def test_a_lexicon_may_be_json_or_lines(train, text, encoding):
    assert train("--lexicon", write("lexicon", text, encoding)).code == 0
    assert tags("घर , वह")[:2] == ["JJ", "CC"]


@pytest.mark.parametrize(
    "text", ['[{"suffix": "पुर", "tags": ["RB"]}]', '{"suffix": "पुर", "tags": "RB"}\n' * 2]
)
def test_rules_may_be_a_json_list_or_json_lines(train, text):
    assert train("--rules", write("rules", text)).code == 0
    assert tags("वह रामपुर गया")[1] == "RB"


@pytest.mark.parametrize("text", ['{"NN": "X", "NOPE": "X"}', "NN X\nNOPE X\n"])
def test_a_pos_map_decides_the_pos_and_its_unused_tags_are_named(train, text):
    assert "NOPE" in train("--pos-map", write("map", text)).err
    assert tags("घर", "pos_") == ["X"]


def test_pos_from_teaches_pos_and_no_words(train):
    rows = "1\tघर\t_\tADV\tNN\t_\t_\t_\t_\t_\n2\tझुमरी\t_\tPROPN\tNNP\t_\t_\t_\t_\t_\n\n"
    assert train("--pos-from", write("pos.conllu", rows)).code == 0
    assert tags("घर", "pos_") == ["ADV"]
    assert "झुमरी" not in find_tagger(spacy.load("model")).model.known_words


def test_pos_from_a_corpus_with_no_pos_is_refused(train, examples):
    assert "no Universal POS" in train("--pos-from", examples / "dev.txt").error


@pytest.mark.parametrize(
    ("option", "text", "message"),
    [
        ("--lexicon", "घर NN\nआम\n", "given, line 2: 'आम' has no tag"),
        ("--lexicon", "घर NOPE\n", "given: The lexicon entry 'घर' has the tag 'NOPE'"),
        ("--lexicon", '{"घर":\n[NN]}', "given, line 2: not JSON"),
        ("--rules", '[{"ending": "ा", "tags": ["NN"]}]', "given: Rule 1 has ending="),
        ("--pos-map", "NN NOUN VERB\n", "given: The POS map gives 'NN'"),
        ("--lexicon", "word,tag\n", "given: the file has no entries"),
        ("--rules", "\n", "given: the file has no entries"),
        ("--dev", "", "given: there are no tagged words"),
        ("--raw", " \n", "given: there is no text"),
        ("--method", "NN NOUN\n", "given: this is not a valid config"),
    ],
)
def test_a_bad_file_is_named_before_any_training(train, untrainable, option, text, message):
    assert message in train(option, write("given", text)).error


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--method tnnt", "There is no method 'tnnt'"),
        ("--set suffix.max_length=0", "between 1 and"),
        ("--rounds 2", "need --raw"),
        ("--raw absent --raw-weight 0", "weight must lie"),
        ("--raw absent", "absent: no such file"),
        ("--code absent.py", "absent.py: there is no such"),
        ("--dev - --raw -", "only one input"),
        ("-o notes", "is not a spaCy pipeline"),
        ("-o notes/model", "is not a folder"),
        ("-o -", "stdout"),
    ],
)
def test_a_bad_option_is_refused_before_any_training(
    train, untrainable, tmp_path, arguments, message
):
    write("notes", "mine")
    assert message in train(*arguments.split()).error
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("notes", "mine")]


OWN_PART = """\
from __future__ import annotations
from dataclasses import dataclass
import numpy as np
from spacy_hindi_hmm import register_part

@register_part("favourite.v1")
@dataclass(frozen=True)
class Favourite:
    tag: str = "NN"

    def guesser(self, statistics):
        return lambda keys, shapes: np.array([label == self.tag for label in statistics.labels])
"""


def test_a_part_from_the_code_file_is_trained_saved_and_needed_again(train):
    settings = "--set", "suffix=off", "--set", "guesser=favourite", "--set", "guesser.tag=NEG"
    assert train("--code", write("parts.py", OWN_PART), *settings).code == 0
    assert tags("वह झुमरीतलैया गया")[1] == "NEG"
    command = [sys.executable, "-m", "spacy_hindi_hmm", "sample", "-m", "model"]
    without = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert without.returncode == 1
    assert "favourite.v1" in without.stderr
    assert subprocess.run([*command, "--code", "parts.py"], capture_output=True).returncode == 0


def test_an_error_in_the_code_file_names_its_line(train):
    assert (
        "bad.py, line 2: ZeroDivisionError" in train("--code", write("bad.py", "\n1 / 0\n")).error
    )


def test_classes_are_induced_from_raw_text_and_saved(cli, examples, tmp_path):
    sizes = []
    for options in (["--set", "guesser=word-classes"], ["--classes", examples / "raw.txt"]):
        assert cli("train", examples / "train.txt", "-o", tmp_path / "model", *options).code == 0
        sizes.append(
            len(find_tagger(load(tmp_path / "model")).model.recipe.learnt["guesser"]["codes"])
        )
    assert 0 < sizes[0] < sizes[1]


@pytest.mark.parametrize("weight, tag", [(0.1, "A"), (1, "B")])
def test_each_corpus_takes_a_weight(cli, tmp_path, monkeypatch, weight, tag):
    monkeypatch.chdir(tmp_path)
    files = write("a.txt", "सोना/A है/V\n" * 2), write("b.txt", "सोना/B है/V\n" * 6)
    assert cli("train", *files, "--weight", 1, "--weight", weight, "-o", "model").code == 0
    assert tags("सोना है") == [tag, "V"]
    assert "2 times" in cli("train", *files, "--weight", 1, "-o", "model").error


def test_a_base_keeps_what_it_knew_and_its_licence(train, cli):
    assert train("--license", "CC BY 4.0", "--source", "first").code == 0
    before, mine = tags("वह घर गया।"), write("mine.txt", "झुमरी/RB आया/VM\n")
    assert cli("train", mine, "--base", "model", "--source", "mine", "-o", "model").code == 0
    assert (tags("वह घर गया।"), tags("झुमरी")) == (before, ["RB"])
    meta = spacy.load("model").meta
    assert (meta["license"], meta["sources"]) == (
        "CC BY 4.0",
        [{"name": "first"}, {"name": "mine"}],
    )
    assert "--base" in cli("train", mine, "--base", "model", "--method", "hmm", "-o", "x").error


@pytest.mark.parametrize("kind", ["", "\tname", ",name"])
def test_a_word_list_is_evidence_for_unknown_words(cli, tmp_path, monkeypatch, kind):
    monkeypatch.chdir(tmp_path)
    words = [a + b for a in "कखगघचछजझ" for b in "टठडढतथदध"]
    names = set(words[::2]) ^ set(words[:8] + words[16:24] + words[32:40] + words[48:56])
    write("a.txt", "".join(f"{word}/{'NNP' if word in names else 'NN'} है/V\n" for word in words))
    write("names.txt", "".join(f"{word}{kind}\r\n" for word in [*sorted(names), "पपप"]))
    assert cli("train", "a.txt", "--word-list", "names.txt", "-o", "model").code == 0
    assert (tags("पपप है"), tags("फफफ है")) == (["NNP", "V"], ["NN", "V"])


@pytest.mark.parametrize(
    "text",
    [
        "पुणे\tplace\nउत्तर प्रदेश\tplace\nसीमा\tperson\n",
        "place\tपुणे\nplace\tउत्तर प्रदेश\nperson\tसीमा\n",
        "पुणे,place,1\nउत्तर प्रदेश,place,2\nसीमा,person,3\n",
        "Our names,,\nno,kind,name\n1,place,पुणे\n2,place,उत्तर प्रदेश\n3,person,सीमा\n",
        "नामों की सूची\nपुणे place\nउत्तर प्रदेश place\nसीमा person\n",
    ],
)
def test_a_word_list_is_the_same_in_any_layout(tmp_path, text):
    (tmp_path / "names").write_text(text, "utf-8")
    assert [entry[1:] for entry in read_word_table(tmp_path / "names")] == [
        ("पुणे", ["place"]),
        ("उत्तर प्रदेश", ["place"]),
        ("सीमा", ["person"]),
    ]


@pytest.mark.parametrize(
    "features, options, lemma",
    [("Number=Plur", [], "किताब"), ("Number=Plur", ["--no-morphology"], ""), ("N;PL", [], "")],
)
def test_lemmas_and_features_are_learnt_where_they_can_be(
    cli, tmp_path, monkeypatch, features, options, lemma
):
    monkeypatch.chdir(tmp_path)
    write("a.conllu", f"1\tकिताबें\tकिताब\tNOUN\tNN\t{features}\t0\troot\t_\t_\n\n" * 3)
    code, _, err = cli("train", "a.conllu", "-o", "model", *options)
    assert (code, "no lemmas" in err) == (0, "=" not in features)
    assert tags("किताबें", "lemma_") == [lemma]
    row = cli("tag", "--model", "model", "-f", "conllu", stdin="किताबें").out.splitlines()[2].split()
    assert (row[2], row[5]) == ((lemma, features) if lemma else ("_", "_"))
