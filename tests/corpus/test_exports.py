"""Corpora as other tools save them, and files that must not be read wrongly."""

import csv
import io
import json
import random
from pathlib import Path

import pytest

from spacy_hindi_hmm._errors import CorpusError
from spacy_hindi_hmm.corpus._choices import Choices
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.corpus._repairs import Fault, Repairs
from spacy_hindi_hmm.corpus._source import open_source
from spacy_hindi_hmm.corpus.formats._raw_text import passage_batches

FILES = Path(__file__).parents[1] / "cases" / "files"


def passages(path):
    with open_source(path) as source:
        return [pair for batch in passage_batches(source) for pair in zip(*batch, strict=True)]


def parse(*lines):
    return [[tuple(token.split("/")) for token in line.split()] for line in lines]


THREE = parse(
    "राम/NNP घर/NN गया/VM ।/SYM", "वह/PRP कल/NN आया/VM ।/SYM", "सीता/NNP ने/PSP आम/NN खाया/VM ।/SYM"
)
BIS = parse(
    "राम/N_NNP घर/N_NN गया/V_VM ।/RD_PUNC",
    "वह/PR_PRP कल/N_NN आया/V_VM ।/RD_PUNC",
    "सीता/N_NNP ने/PSP आम/N_NN खाया/V_VM ।/RD_PUNC",
)
WORDS, TAGS = ([[pair[side] for pair in pairs] for pairs in THREE] for side in (0, 1))
OTHER_ANSWERS = {"header-serial.csv": THREE[:1], "ilci-chunked.txt": BIS, "bis-eval.txt": BIS[:1]}
TESTED_APART = ("hf-int.jsonl", "ssf-double.ssf", "subs.srt")


@pytest.mark.parametrize("name", sorted({it.name for it in FILES.iterdir()} - {*TESTED_APART}))
def test_export_is_read_with_no_option_and_no_repair(read, name):
    assert read((FILES / name).read_bytes(), strict=True) == OTHER_ANSWERS.get(name, THREE)


def test_tags_that_are_numbers_need_their_names(read):
    content = (FILES / "hf-int.jsonl").read_bytes()
    with pytest.raises(CorpusError, match="--tag-names"):
        read(content)
    names = ("NNP", "NN", "VM", "SYM", "PRP", "PSP")
    assert read(content, choices=Choices(tag_names=names)) == THREE
    with pytest.raises(CorpusError, match='line 3: the tag "5" has no name'):
        read(content, choices=Choices(tag_names=names[:-1]))


def test_doubled_underscore_in_ssf_is_repaired(read):
    repairs = Repairs()
    found = read((FILES / "ssf-double.ssf").read_bytes(), repairs=repairs)
    assert (found, repairs.counts()) == (parse("राम/N_NNP घर/N_NN पानी/N_NN"), {Fault.DOUBLED: 2})


@pytest.mark.parametrize(
    "content",
    [
        (FILES / "subs.srt").read_bytes(),
        "WEBVTT\n\nNOTE टिप्पणी\n\nfirst\n00:01.000 --> 00:03.500 line:0\n<i>राम घर</i>\nगया।\n",
    ],
)
def test_subtitles_are_their_words(save, content):
    assert [text for text, _ in passages(save(content))] == ["राम घर गया।"]


def inline(template):
    return "".join(" ".join(template.format(*pair) for pair in it) + "\n" for it in THREE)


RECORDS = [{"tokens": words, "tags": tags} for words, tags in zip(WORDS, TAGS, strict=True)]
OTHER_EXPORTS = {
    **{it: inline(it) for it in ("{}::{}", "{}~{}", "{}-{}", "{}({})", "{} [{}]", "{}#{}")},
    "printed corpus": repr(THREE),
    "printed dicts": "\n".join(map(repr, RECORDS)),
    "printed words and tags": "\n".join(map(repr, zip(WORDS, TAGS, strict=True))),
    "indented pairs": json.dumps(THREE, indent=1),
    "wrapped": json.dumps({"rows": [{"row_idx": 0, "row": record} for record in RECORDS]}),
    "lists of lists": json.dumps({"tokens": WORDS, "tags": TAGS}),
    "pandas columns": json.dumps({"tokens": dict(enumerate(WORDS)), "tags": dict(enumerate(TAGS))}),
    "pandas split": json.dumps(
        {"columns": ["tokens", "tags"], "data": list(zip(WORDS, TAGS, strict=True))}
    ),
    "pandas records": json.dumps(
        [{"sent_id": n, "word": w, "tag": t} for n, it in enumerate(THREE) for w, t in it]
    ),
    "numpy cells": "tokens,tags\n"
    + "".join(f"{w},{t}\n".replace(", ", " ") for w, t in zip(WORDS, TAGS, strict=True)),
    "spaCy's examples": repr([(" ".join(it["tokens"]), {"tags": it["tags"]}) for it in RECORDS]),
}


@pytest.mark.parametrize("name", OTHER_EXPORTS)
def test_other_export_is_read(read, name):
    assert read(OTHER_EXPORTS[name], strict=True) == THREE


def test_list_is_never_run_as_code(read, tmp_path):
    with pytest.raises(CorpusError, match="not valid JSON"):
        read(f"[('राम', 'NNP'), (open({str(tmp_path / 'made')!r}, 'w'), 'NN')]")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("spans", "cause"),
    [
        ([[0, 3, "NNP"], [2, 6, "NN"]], "overlap"),
        ([[0, 1, "NNP"]], "cuts"),
        ([[4, 60, "NN"]], "out"),
    ],
)
def test_bad_spans_are_refused(read, spans, cause):
    with pytest.raises(CorpusError, match=cause):
        read(json.dumps({"text": "राम घर", "label": spans}))


def test_spans_with_no_text_are_refused(read):
    with pytest.raises(CorpusError, match="outside the text"):
        read('{"text": null, "label": [[0, 3, "NNP"]]}')


def table(template, head=""):
    pairs = [(n, *pair) for n, pairs in enumerate(THREE, 1) for pair in pairs]
    rows = (template.format(i=i, s=s, w=w, t=t) for i, (s, w, t) in enumerate(pairs, 1))
    return head + "\n".join(rows) + "\n"


@pytest.mark.parametrize(
    ("content", "option", "choices"),
    [
        (
            table("{w}\t{t}\t{t}").replace("NNP\n", "NN\n"),
            "tag",
            {"tag_column": "2"},
        ),
        (table("{w} X1 O"), "tag", None),
        (table("{w},O", "word,label\n"), "tag", None),
        ("word,tag\n" + "".join(f"घर{n},T{n}\n" for n in range(50)), "tag", None),
        (table("{i},{t}", "word,tag\n"), "word", None),
        (table("{w},{i}", "word,tag\n"), "tag", None),
    ],
)
def test_table_that_cannot_be_told_names_the_option(read, content, option, choices):
    with pytest.raises(CorpusError, match=f"--{option}-column"):
        read(content)
    assert not choices or read(content, choices=Choices(**choices)) == THREE


def test_columns_can_be_named(read):
    content = table("{t}:{s}:{w}", "kind:n:shabd\n")
    assert read(content, choices=Choices("shabd", "kind", "n", ":")) == THREE
    with pytest.raises(CorpusError, match='no column "9" for --tag-column'):
        read(table("{w},{t}", "word,tag\n"), choices=Choices(tag_column="9"))


@pytest.mark.parametrize("head", ["", "sentence,word,tag\n"])
@pytest.mark.parametrize("slip", ["", "NaN", "l", "77", "{}.0", "full width"])
def test_slip_in_a_sentence_number_splits_nothing(read, head, slip):
    rows = table("{s},{w},{t}").splitlines()
    for index, row in enumerate(rows):
        typed = chr(ord(row[0]) + 0xFEE0) if slip == "full width" else slip.format(row[0])
        content = head + "\n".join([*rows[:index], typed + row[1:], *rows[index + 1 :]])
        repairs = Repairs()
        assert read(content, repairs=repairs) == THREE, index
        assert len(repairs) == (slip not in ("{}.0", "full width"))


def test_stray_blank_row_is_passed_over_or_reported(read):
    repairs = Repairs()
    for template in ("{w}\t{t}", "{s}\t{w}\t{t}"):
        rows = table(template).splitlines()
        assert read("\n".join([*rows[:2], "", *rows[2:]]), repairs=repairs) == THREE
    assert repairs.counts() == {Fault.BLANK: 1}
    read(table("{w}\t{t}").replace("SYM\n", "SYM\n\n").replace("PRP\n", "PRP\n\n"), repairs=repairs)
    assert "above line 8" in "".join(repairs.doubts.values())


def test_blank_rows_part_the_sentences_of_a_numbered_document(read):
    assert read(table("7,{w},{t}", "doc_id,word,tag\n").replace("SYM\n", "SYM\n\n")) == THREE


EXTRAS = {
    "serial": lambda row: row["serial"],
    "id": lambda row: row["id"],
    "length": lambda row: len(row["word"]),
    "suffix": lambda row: row["word"][-2:],
    "prefix": lambda row: row["word"][:1],
    "chunk": lambda row: "B-NP" if row["tag"][0] == "N" else "O",
    "size": lambda row: "MORE" if len(row["word"]) > 3 else "LESS",
    "gloss": lambda row: f"gloss{len(row['word'])}x",
    "checked": lambda row: "yes",
    "score": lambda row: f"0.{row['serial'] * 37 % 100}",
}


@pytest.mark.parametrize("layout", [",", ";", "~", "\t", " ", "jsonl", "json", "python"])
def test_shuffled_and_extra_columns_give_the_same_sentences_or_name_the_cause(
    read, examples, layout
):
    corpus = read((examples / "train.txt").read_bytes())
    generator = random.Random(layout)
    n_read = 0
    for _ in range(40):
        sentences = generator.sample(corpus, generator.randint(2, 12))
        names = ["word", "tag", *generator.sample(list(EXTRAS), generator.randint(0, 4))]
        names += ["sentence"] * generator.randint(0, 1)
        generator.shuffle(names)
        content = written(sentences, names, layout, generator)
        try:
            assert read(content) == sentences, content
            n_read += 1
        except CorpusError as error:
            assert "-column" in str(error), content
    assert n_read >= 33


def written(sentences, names, layout, generator):
    groups, serial = [], 0
    for number, pairs in enumerate(sentences, 1):
        groups.append([])
        for index, (word, tag) in enumerate(pairs, 1):
            serial += 1
            row = {"word": word, "tag": tag, "sentence": number, "id": index, "serial": serial}
            groups[-1].append([EXTRAS[it](row) if it in EXTRAS else row[it] for it in names])
    records = [dict(zip(names, map(list, zip(*it, strict=True)), strict=True)) for it in groups]
    if layout == "json":
        return json.dumps(records, indent=1)
    if layout in ("jsonl", "python"):
        return "\n".join(map(json.dumps if layout == "jsonl" else repr, records))
    rows = [names] * generator.randint(0, 1)
    gaps = [[]] * ("sentence" not in names or generator.randint(0, 1))
    rows += [row for group in groups for row in group + gaps]
    if layout == " ":
        return "\n".join(" ".join(map(str, row)) for row in rows)
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=layout).writerows(rows)
    return buffer.getvalue()


@pytest.mark.parametrize("seed", range(5))
def test_a_lemma_beside_the_word_is_kept(save, seed):
    names = random.Random(seed).sample(["word", "lemma", "tag", "feats"], 4)
    row = {"word": "गया", "lemma": "जाना", "tag": "VM", "feats": "Gender=Masc"}
    [found] = read_corpus(save(",".join(names) + "\n" + ",".join(map(row.get, names))))
    assert (found.words, found.lemmas, found.features) == (["गया"], ["जाना"], ["Gender=Masc"])


@pytest.mark.parametrize("top", ["My corpus,,\n,,\n", ",Values,\n"])
def test_title_above_a_header_of_unknown_names_is_not_a_word(read, top):
    assert read(top + (FILES / "pandas-noid.csv").read_text("utf-8")) == THREE


@pytest.mark.parametrize("name", ["array-pretty.json", "crf-features.txt", "doccano.jsonl"])
def test_markdown_fence_and_full_width_tag_are_repaired(read, name):
    repairs = Repairs()
    content = (FILES / name).read_text("utf-8").replace("PRP", "ＰＲＰ").rstrip()
    assert read(f"```text\n{content}\n```", repairs=repairs) == THREE
    assert repairs.counts() == {Fault.MARKUP: 2, Fault.WIDE: 1}
