import codecs
import gzip
import json
import random
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_hindi_hmm._errors import ConfigError, CorpusError
from spacy_hindi_hmm.corpus import _source
from spacy_hindi_hmm.corpus._detection import detect_format
from spacy_hindi_hmm.corpus._formats import Format
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.corpus._repairs import Repairs
from spacy_hindi_hmm.corpus._source import Source
from spacy_hindi_hmm.corpus._writing import write_corpus

CASES_FILE = Path(__file__).parents[1] / "cases" / "corpora.jsonl"
CASES = [json.loads(line) for line in CASES_FILE.read_text("utf-8").splitlines()]

EXPECTED = [[("वह", "PRP"), ("आया", "VM"), ("।", "SYM")], [("हम", "PRP"), ("गए", "VM")]]
SLASH = "वह/PRP आया/VM ।/SYM\nहम/PRP गए/VM\n"


def rows(template, between="\n", head=""):
    return head + between.join(
        "".join(
            template.format(s=s, i=i, w=word, t=tag) + "\n"
            for i, (word, tag) in enumerate(pairs, 1)
        )
        for s, pairs in enumerate(EXPECTED, 1)
    )


LAYOUTS = {
    "slash": SLASH,
    "underscore": SLASH.replace("/", "_"),
    "backslash": SLASH.replace("/", "\\"),
    "two pipe fields": SLASH.replace("/", "|"),
    "pipe": "वह|वह.0|PRP.pn.m आया|आ.या|VM.v.. ।|।.|SYM.punc\nहम|हम.|PRP.pn गए|जा.या|VM.v\n",
    "ILCI": "ID\tValue\nh_01\tवह\\PRP आया\\VM ।\\SYM\nh_02\tहम\\PRP गए\\VM\n",
    "doubled backslashes": SLASH.replace("/", "\\\\"),
    "ILCI as CSV": 'ID,Value\nh1,"वह\\PRP आया\\VM ।\\SYM"\nh2,हम\\PRP गए\\VM\n',
    "marks over lines": "<s>\nवह/PRP आया/VM\n।/SYM\n</s>\n<s>हम/PRP गए/VM</s>\n",
    "a token a line": rows("{w}/{t}"),
    "conllu": rows("{i}\t{w}\t_\t_\t{t}\t_\t_\t_\t_\t_"),
    "conllu with spaces": rows("{i} {w} _ _ {t} _ _ _ _ _"),
    "conllu with no blank lines": rows("{i}\t{w}\t_\t_\t{t}\t_\t_\t_\t_\t_", ""),
    "columns": rows("{w} {t}"),
    "columns with tabs": rows("{w}\t{t}"),
    "columns with marks": rows("{w} {t}", "</s> END\n<s> START\n", "<s> START\n"),
    "columns with marks and blank rows": rows("{w} {t}\n", "</s>\n<s>\n", "<s>\n"),
    "double-spaced columns": rows("{w} {t}\n", "\n\n"),
    "columns with the tag first": rows("{t}\t{w}"),
    "columns with a header": rows("{w} {t}", head="Word Tag\n"),
    "numbered columns": rows("{i}\t{w}\t{t}", ""),
    "columns with lemmas and chunks": rows("{w}\t{w}\t{t}\tB-NP"),
    "columns with no boundaries": rows("{w} {t}", ""),
    "csv": rows("{s},{w},{t}", "", "sentence,word,tag\n"),
    "csv with semicolons": rows("{t};{w};{s}", ";;\n", "POS;Token;Sent ID\n"),
    "csv all quoted": rows('"{s}","{w}","{t}"', "", '"sentence","word","tag"\n'),
    "csv with no header": rows("{w},{t}", ",\n"),
    "csv with a hint for Excel": rows("{w};{t}", ";\n", "sep=;\nword;tag\n"),
    "csv with merged cells": "Sentence #,Word,POS,Tag\nSentence: 1,वह,PRP,O\n,आया,VM,O\n"
    ",।,SYM,O\nSentence: 2,हम,PRP,O\n,गए,VM,O\n",
    "csv with a note of two lines": rows('{s},{w},{t},"a\nb"', "", "sent,word,tag,note\n"),
    "csv with a sentence a row": "words,tags\nवह आया ।,PRP VM SYM\nहम गए,PRP VM\n",
    "csv from pandas": ",tokens,tags\n0,\"['वह', 'आया', '।']\",\"['PRP', 'VM', 'SYM']\"\n"
    "1,\"['हम', 'गए']\",\"['PRP', 'VM']\"\n",
    "tsv": rows("{s}\t{i}\t{w}\t{t}", "", "sent_id\tid\tform\txpos\n"),
    "tsv with a note of two lines": rows('{w}\t{t}\t"a\nb"', head="word\ttag\tnote\n"),
    "ssf": "<document>\n<Sentence id='1'>\n1\t((\tNP\t<fs name='NP'>\n1.1\tवह\tPRP\t<fs af='वह'>\n"
    "\t))\n2\t((\tVGF\n2.1\tआया\tVM\n2.2\tNULL\tVAUX\n2.3\t।\tSYM\n\t))\n</Sentence>\n"
    "<Sentence id='2'>\n1\tहम\tPRP\n2\tगए\tVM\n</Sentence>\n</document>\n",
    "jsonl": '{"words": ["वह", "आया", "।"], "tags": ["PRP", "VM", "SYM"]}\n'
    '{"tokens": ["हम", " ", "गए"], "xpos": ["PRP", "_SP", "VM"]}\n',
    "jsonl of pairs and of spans": '[["वह", "PRP"], ["आया", "VM"], ["।", "SYM"]]\n'
    '{"text": "हम गए", "tokens": [{"start": 0, "end": 2, "tag": "PRP"}, '
    '{"text": "गए", "tag": "VM"}]}\n',
}
SAVINGS = {
    "as it is": str.encode,
    "UTF-8 with BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 with no BOM": lambda text: text.encode("utf-16-le"),
    "UTF-16 big-endian with no BOM": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "doubled CR": lambda text: text.replace("\n", "\r\r\n"),
    "blank rows": lambda text: f"\n \n{text}\n\n",
    "a Hindi title": lambda text: "मेरा संग्रह\n" + text,
    "an English title": lambda text: "Hindi/English POS_DATA, export of 2024/03\n\n" + text,
    "a comment": lambda text: "# made by hand\n" + text,
    "trailing spaces": lambda text: text.replace("\n", "  \n"),
    "no final newline": lambda text: text.rstrip("\n"),
    "DOS end mark": lambda text: text + "\x1a",
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["kind"])
def test_case_reads_as_its_sentences(read, case):
    assert read(case["file"]) == [list(map(tuple, pairs)) for pairs in case["sentences"]]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_reads_the_same_however_it_is_saved(read, layout):
    for saving, resave in SAVINGS.items():
        assert read(resave(LAYOUTS[layout])) == EXPECTED, saving


@pytest.mark.parametrize("saving", ["UTF-16", "CRLF", "CR", "doubled CR", "DOS end mark"])
def test_lines_are_the_same_wherever_the_bytes_are_cut(saving):
    data = SAVINGS[saving](SLASH)
    data = data if isinstance(data, bytes) else data.encode()
    chunks = [data[:4], *(bytes([byte]) for byte in data[4:])]
    assert list(Source("x", chunks).lines()) == list(enumerate(SLASH.splitlines(), 1))


def test_files_joined_with_their_byte_order_marks_read_cleanly(read):
    assert read(SLASH.encode("utf-8-sig") * 2) == EXPECTED * 2


def test_legacy_encoding_is_read_when_named(read):
    assert read("café/NN\n".encode("cp1252"), encoding="cp1252") == [[("café", "NN")]]


@pytest.mark.parametrize("encoding", ["klingon", "base64"])
def test_unknown_encoding_is_refused(read, encoding):
    with pytest.raises(ConfigError, match="not a text encoding"):
        read(SLASH, encoding=encoding)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (SLASH.encode() + b"caf\xe9/NN\n", r"corpus.txt, line 3: byte 0xE9 is not valid UTF-8"),
        (SLASH.encode()[:-5], "line 2: byte"),
        (SLASH.encode("utf-16")[:-1], "line 2: .* UTF-16"),
        (SLASH * 200 + "\0" * 4, "line 401: a NUL byte"),
        (random.Random(0).randbytes(5000), "binary file"),
        (b"PK\x03\x04rest", "Excel"),
        (b"%PDF-1.7\n", "PDF"),
        (gzip.compress(SLASH.encode())[:-9], "gzip file is damaged"),
        (b"\x78\x9c not a DocBin", "not a .spacy file"),
        (SLASH + "क" * 10_001 + "/NN\n", "line 3: a token is longer than 10,000"),
        (rows("{w} {t}") + "क" * 10_001 + " NN\n", "line 7: a token is longer"),
        ("वह घर और/या खेत गया।\n", "looks like plain text"),
        (LAYOUTS["conllu"] + "3\tहैं\t_\n", "line 7: a CoNLL-U row has 10"),
        (LAYOUTS["csv"] + "2,हैं,VAUX,?\n", "line 7: .* has 4 columns"),
        (LAYOUTS["csv"] + '2,"हैं,VAUX\n', "line 7: a quoted cell is not closed"),
        (LAYOUTS["jsonl"] + '{"words": ["हैं"', "line 3: not valid JSON"),
        ('{"words": ["वह", "आया"], "tags": ["PRP"]}', "line 1: there are 2 words but 1 tags"),
        ('[{"words": ["वह"]}, {"words": [1]}]', "line 1: record 2: every word must be a string"),
        ("sentence,tag\n1,PRP\n1,VM\n", "no tags were found"),
        ('{"words": ["वह"], "tags": [3]}', "--tag-names"),
        ('{"words": ["\\ud800"], "tags": ["X"]}', "surrogate"),
        ('{"words": ' + "[" * 100_000, "nested too deeply"),
        ('[\n {\n  "words": ["वह"\n }\n]', "line 4: not valid JSON"),
        ("<Sentence id='1'>\n1\tवह\tPRP\nआया\n", "line 3: .* not an SSF row"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_bad_file_is_refused_with_its_line_and_cause(read, content, message):
    with pytest.raises(CorpusError, match=message):
        read(content)


def test_line_over_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(_source, "MAX_LINE_LENGTH", 100_000)
    with pytest.raises(CorpusError, match="line 3: the line is longer"):
        read(SLASH + "वह/PRP " * 50_000)


def test_corpus_on_one_long_line_is_read(read):
    assert read("वह/PRP आया/VM " * 20_000) == [[("वह", "PRP"), ("आया", "VM")] * 20_000]


def test_empty_file_has_no_sentences(read):
    assert read("") == read("\n \n") == []


def test_folder_is_read_in_name_order_with_a_format_for_each_file(tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "loop").symlink_to(tmp_path)
    (tmp_path / "sub" / "b.gz").write_bytes(gzip.compress(LAYOUTS["csv"].encode()))
    (tmp_path / "a.txt").write_text(SLASH, "utf-8")
    (tmp_path / ".DS_Store").write_bytes(b"\0\0\0\1")
    (tmp_path / "README.md").write_text("About this corpus")
    sources = [Path(sentence.source).name for sentence in read_corpus(tmp_path)]
    assert sources == ["a.txt", "a.txt", "b.gz", "b.gz"]


def test_missing_file_and_empty_folder_are_refused(tmp_path):
    with pytest.raises(CorpusError, match="no such file"):
        list(read_corpus(tmp_path / "missing"))
    with pytest.raises(CorpusError, match="has no files"):
        list(read_corpus(tmp_path))


def test_named_format_overrides_detection(read):
    assert read("वह/x_PRP\n", format="underscore") == [[("वह/x", "PRP")]]
    assert read("वह/PRP\n", format="text") == [[("वह/PRP", None)]]
    assert read("वह सर्वनाम\n", format="columns") == [[("वह", "सर्वनाम")]]
    with pytest.raises(ConfigError, match="'xml' is not a format"):
        read(SLASH, format="xml")


@pytest.mark.parametrize(
    ("layout", "line"), [("slash", 2), ("conllu", 6), ("columns", 6), ("csv", 6), ("ssf", 14)]
)
def test_word_knows_its_line(save, layout, line):
    _, second = read_corpus(save(LAYOUTS[layout]))
    assert second.place(1).endswith(f"corpus.txt, line {line}")


@pytest.mark.parametrize(
    "text",
    [
        "राम और/या श्याम १/२ किलो लाए।\n",
        "टीवी/TV\n",
        "घर/house पानी/water आग/fire हवा/air\n",
        "my_file_NAME को https://example.org/A/B पर देखो\n",
        "#जय_HIND @ram_IN बोलो भारत माता की जय\n",
        "विटामिन C\nनया phone\n",
        "नाम,शहर\nराम,DELHI\n",
        "है| वह|गया| C:\\DATA\\NEW\n",
        "1 आज हम सब लोग मिलकर 5 गीत गाने वाले\n",
        "# text\nयह एक शीर्षक है\n",
        "word tag\nये दो अंग्रेज़ी शब्द हैं\n",
        '["हाँ"] उसने कहा\n',
    ],
)
def test_prose_with_separators_is_not_taken_for_a_corpus(text):
    assert detect_format(Source("x", [text.encode()]), expect_text=True) is Format.TEXT


@pytest.mark.parametrize("layout", LAYOUTS)
def test_corpus_is_not_taken_for_prose(layout):
    source = Source("x", [LAYOUTS[layout].encode()])
    assert detect_format(source, expect_text=True) is not Format.TEXT


DAMAGE = [*'/_|\\\t\n ,;"#[]{}<>.-01', "\r", "\0", "<s>", "</s>", "NN", "((", "))", "null", "²"]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_damaged_text_gives_a_result_or_our_error(save, layout):
    generator = random.Random(layout)
    for _ in range(40):
        text = LAYOUTS[layout]
        for _ in range(generator.randint(1, 6)):
            start = generator.randrange(len(text) + 1)
            end = start + generator.choice([0, 0, 1, 5])
            text = text[:start] + generator.choice(["", *DAMAGE]) + text[end:]
        assert_sound(save(text), generator.choice([None, None, generator.choice(list(Format))]))


@given(st.binary() | st.text().map(str.encode), st.sampled_from([None, *Format]))
def test_any_bytes_give_a_result_or_our_error(save, data, format):
    assert_sound(save(data), format)


@given(st.data())
def test_damaged_docbin_gives_a_result_or_our_error(save, data):
    path = save(SLASH)
    write_corpus(list(read_corpus(path)), path, format="spacy")
    content = bytearray(path.read_bytes())
    content[data.draw(st.integers(0, len(content) - 1))] = data.draw(st.integers(0, 255))
    assert_sound(save(bytes(content)), None)


def assert_sound(path, format):
    try:
        sentences = list(read_corpus(path, format=format))
    except CorpusError as error:
        assert str(path) in str(error)
        assert "\n" not in str(error)
        return
    for sentence in sentences:
        assert len(sentence.words) == len(sentence.tags) > 0
        assert all(word.strip() for word in sentence.words)
        assert "" not in sentence.tags


@pytest.mark.parametrize(
    ("name", "sentences", "tokens", "repaired"),
    [
        ("hdtb-train.txt", 13_291, 280_997, 0),
        ("hdtb-dev.txt", 1_656, 35_189, 0),
        ("hdtb-test.txt", 1_683, 35_413, 0),
        ("hdtb-ud1-dev.conllu", 1_659, 35_217, 0),
        ("hdtb-ud1-test.conllu", 1_684, 35_430, 0),
        ("pud-a.conllu", 500, 11_904, 0),
        ("iiit-pipe.txt", 752, 17_538, 42),
        ("columns-small.txt", 1_000, 8_254, 0),
    ],
)
def test_real_corpus_is_read_whole_with_no_option(corpora, name, sentences, tokens, repaired):
    repairs = Repairs()
    corpus = list(read_corpus(corpora / name, repairs=repairs))
    assert len(corpus) == sentences
    assert sum(tag is not None for sentence in corpus for tag in sentence.tags) == tokens
    assert len(repairs) == repaired
