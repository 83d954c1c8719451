import json
import subprocess
import sys

import pytest
import spacy

from spacy_hindi_hmm.batch import _doc_tagger
from spacy_hindi_hmm.batch._tag_input import InputBatch
from spacy_hindi_hmm.corpus._formats import Format
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.pipeline._loading import load

TEXT = "राम ने खाना खाया। वह सो गया।\n"
TAGGED = "राम/NNP ने/PSP खाना/NN खाया/VM ।/SYM\nवह/PRP सो/VM गया/VAUX ।/SYM\n"
FRAMES = ["श्री {} ने कहा।", "मंत्री {} ने कहा।", "यह {} है।", "वह {} में है।"]
CONLLU = """\
# sent_id = 1
# text = वह सो गया।
1	वह	वह	{}	{}	Case=Nom	2	nsubj	_	Note=x y
2-3	सोगया	_	_	_	_	_	_	_	_
2	सो	सो	{}	{}	_	0	root	_	_
2.1	था	था	AUX	OLD	_	_	_	2:aux	_
3	गया	जा	{}	{}	_	2	aux	_	SpaceAfter=No
4	।	।	{}	{}	_	2	punct	_	_

"""


def words_of(output):
    return [[token.rpartition("/")[0] for token in line.split()] for line in output.splitlines()]


def test_text_is_printed_as_word_slash_tag_a_sentence_a_line(cli):
    assert cli("tag", stdin=TEXT) == cli("tag", "-", stdin=TEXT) == (0, TAGGED, "")


def test_tags_are_those_of_the_pipeline_on_each_line_alone(cli, examples):
    nlp = load()
    lines = (examples / "raw.txt").read_text("utf-8").splitlines()
    lines += ['उसने कहा "चलो', "कोई विराम नहीं", '" फिर वह गया। हम रुके।', "।", "वह  आया\tथा के."]
    expected = [
        " ".join(f"{token.text}/{token.tag_}" for token in sentence if not token.is_space)
        for line in lines
        for sentence in nlp(line).sents
    ]
    assert cli("tag", stdin="\n".join(lines)).out.splitlines() == expected


def test_evidence_is_shared_within_a_line_and_never_between_lines(cli, tmp_path):
    nlp = load()
    names = [start + end for start in ("झुम", "टर", "खुर", "बघ") for end in ("रा", "की", "ते", "िया")]
    lines = [frame.format(name) for name in names for frame in FRAMES]
    lines.append(" ".join(lines))
    expected = [f"{token.text}/{token.tag_}" for line in lines for token in nlp(line)]
    half = len(expected) // 2
    assert expected[:half] != expected[half:]
    # Several batches, cut at other lines each time.
    (tmp_path / "in.txt").write_text("\n".join(lines * 30), "utf-8")
    assert cli("tag", tmp_path / "in.txt").out.split() == expected * 30


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_text_saved_another_way_gets_the_same_tags(cli, encoding):
    resaved = "\r\n  " + TEXT.replace("। ", "।  \r\r").strip()
    assert cli("tag", stdin=resaved.encode(encoding)) == (0, TAGGED, "")


def test_stray_invisible_characters_are_not_tokens(cli):
    assert cli("tag", stdin=TEXT.replace(" ने", " \u200b ने") + "\u200d\n").out == TAGGED


def test_tokenized_text_is_cut_only_at_spaces(cli):
    out = cli("tag", "--tokenized", stdin="धीरे-धीरे चलो। वह  आया\n").out
    assert words_of(out) == [["धीरे-धीरे", "चलो।", "वह", "आया"]]


def test_slashes_and_underscores_in_text_stay_text(cli):
    text = "टीवी/TV और/या मेरा_ID १/२"
    assert "".join(words_of(cli("tag", stdin=text).out)[0]) == text.replace(" ", "")


@pytest.mark.parametrize("old", ["_", "OLD"])
def test_conllu_gets_its_tag_columns_filled_and_keeps_all_else(cli, old):
    filled = CONLLU.format("PRON", "PRP", "VERB", "VM", "AUX", "VAUX", "PUNCT", "SYM")
    assert cli("tag", stdin=CONLLU.format(*[old] * 8)) == (0, filled, "")


def test_tagged_corpus_is_tagged_again_on_its_own_words(cli):
    assert cli("tag", stdin=TAGGED.replace("/", "_").replace("VM", "JJ")).out == TAGGED


def test_jsonl_of_texts_or_of_words_is_tagged(cli):
    records = [{"text": "राम ने खाना खाया।"}, {"words": ["वह", "सो", "गया", "।"]}]
    assert cli("tag", stdin="\n".join(map(json.dumps, records))) == (0, TAGGED, "")


@pytest.mark.parametrize(
    "table",
    [
        'id,Text,label\r\na,"राम ने खाना खाया।\r\nवह सो गया।",good\r\n,,\r\n',
        "sep=;\nid;वाक्य\na;" + TEXT,
        "content\tid\n" + TEXT.replace("\n", "\ta\n"),
        json.dumps({"id": "a", "text": TEXT}) + '\n{"id": "b", "text": null}',
    ],
    ids=["csv", "semicolons", "tsv", "jsonl"],
)
def test_records_of_text_are_tagged_and_keep_their_ids(cli, table):
    assert cli("tag", stdin=table) == (0, TAGGED, "")
    records = cli("tag", "--format", "jsonl", stdin=table).out.splitlines()
    assert [json.loads(record)["id"] for record in records] == ["a-1", "a-2"]


def test_title_above_a_table_of_texts_is_reported_and_prose_with_commas_is_no_table(cli):
    _, out, err = cli("tag", stdin="Survey,\n,\nid,text\n1," + TEXT)
    assert (out, "line 1" in err) == (TAGGED, True)
    assert words_of(cli("tag", stdin="पाठ, कविता\nगीत, कहानी").out)[1] == ["गीत", ",", "कहानी"]


def test_table_of_one_column_needs_its_format_named(cli):
    assert cli("tag", "--input-format", "csv", stdin=f'text\n"{TEXT}"').out == TAGGED
    words = "\n".join(word for sentence in words_of(TAGGED) for word in sentence)
    assert cli("tag", "--input-format", "columns", stdin=words).out == TAGGED


@pytest.mark.parametrize("row", ["2,हाँ, चलो", '2,"चलो'])
def test_row_of_text_that_does_not_fit_its_table_is_refused(cli, row):
    assert "line 3" in cli("tag", stdin=f"id,text\n1,चलो\n{row}\n").error


def test_tokenized_records_are_cut_only_at_spaces(cli):
    assert words_of(cli("tag", "--tokenized", stdin='{"text": "चलो। वह"}').out) == [["चलो।", "वह"]]


@pytest.mark.parametrize("format", [format for format in Format if format is not Format.TEXT])
def test_every_output_format_holds_the_same_tags(cli, tmp_path, format):
    assert cli("tag", "-o", tmp_path / "out", "--format", format, stdin=TEXT) == (0, "", "")
    assert cli("convert", tmp_path / "out", "--strict").out == TAGGED


def test_conllu_output_has_the_text_and_its_spacing(cli, tmp_path):
    cli("tag", "-o", tmp_path / "out.conllu", stdin=TEXT)
    _, second = read_corpus(tmp_path / "out.conllu")
    assert (second.id, second.text) == ("2", "वह सो गया।")
    assert (second.spaces, second.pos[0]) == ([True, True, False, True], "PRON")


def test_empty_input_gives_empty_output(cli):
    assert cli("tag", stdin="") == cli("tag", stdin=" \n\n") == (0, "", "")


def test_line_longer_than_spacy_allows_is_tagged(cli):
    assert cli("tag", stdin=TEXT.replace("\n", " ") * 40_000).out == TAGGED * 40_000


def test_input_that_is_not_devanagari_is_tagged_with_one_warning(cli):
    code, out, err = cli("tag", stdin="আমি বাড়ি যাচ্ছি\n" * 5000)
    assert (code, len(out.splitlines()), len(err.splitlines())) == (0, 5000, 1)
    assert "Bengali" in err


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"), (b"caf\xe9", "0xE9"), (b"a" * 10**6, "token")],
    ids=["binary", "undecodable", "giant token"],
)
def test_input_that_is_not_text_is_refused_and_nothing_is_written(cli, tmp_path, data, cause):
    assert cause in cli("tag", "-o", tmp_path / "out", stdin=data).error
    assert not list(tmp_path.iterdir())


def test_output_may_not_be_the_input(cli, tmp_path):
    path = tmp_path / "a.txt"
    path.write_text(TEXT, "utf-8")
    assert "also an input" in cli("tag", path, "-o", path).error
    assert path.read_text("utf-8") == TEXT


@pytest.mark.parametrize("jobs", [1, 2])
def test_missing_model_is_one_line(cli, tmp_path, jobs):
    assert "does not exist" in cli("tag", "--model", tmp_path / "none", "--jobs", jobs).error


def test_model_is_any_pipeline_with_the_tagger_and_its_other_components_run(cli, tmp_path):
    nlp = spacy.blank("hi")
    nlp.add_pipe("hindi_hmm_tagger")
    nlp.add_pipe("attribute_ruler").add([[{"ORTH": "राम"}]], {"TAG": "NAME"})
    nlp.to_disk(tmp_path)
    assert cli("tag", "--model", tmp_path, stdin=TEXT).out == TAGGED.replace("NNP", "NAME")


def test_jobs_give_the_same_output_in_the_same_order(cli, tmp_path):
    path = tmp_path / "in.txt"
    path.write_text("".join(f"वहाँ {n} लोग थे। हम गए।\n" for n in range(8000)), "utf-8")
    alone = cli("tag", path, "--format", "csv")
    assert alone.out.endswith("16000,।,SYM,PUNCT,।,\n")
    assert cli("tag", path, "--format", "csv", "--jobs", 2) == alone


def test_new_words_are_freed_and_tags_stay_the_same(monkeypatch):
    monkeypatch.setattr(_doc_tagger, "_ZONE_STRINGS", 100)
    tagger = _doc_tagger.DocTagger(None)
    first = tagger.tag_lines(InputBatch(Format.TEXT, [TEXT.strip()]))
    strings = tagger._nlp.vocab.strings
    size = len(strings)
    for batch in range(20):
        tagger.tag_lines(InputBatch(Format.TEXT, [f"वहाँ {batch}0{n} लोग थे।" for n in range(200)]))
    assert len(strings) < size + 1000
    assert tagger.tag_lines(InputBatch(Format.TEXT, [TEXT.strip()])) == first


@pytest.mark.parametrize("options", [[], ["--input-format", "text"], ["--jobs", "2"]])
def test_each_line_of_a_slow_pipe_is_answered_at_once(options):
    command = [sys.executable, "-m", "spacy_hindi_hmm", "tag", *options]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for _ in range(2):
            process.stdin.write("वह सो गया।\n".encode())
            process.stdin.flush()
            assert process.stdout.readline().decode() == TAGGED.splitlines(keepends=True)[1]
