import pytest

from spacy_hindi_hmm._errors import CorpusError
from spacy_hindi_hmm.corpus._repairs import Fault, Repairs

BIS = "राम_N_NNP खेत_N_NN गया_V_VM ।_RD_PUNC\n"
IIIT = "राम/NNP खेत/NN गया/VM ।/SYM\n"
COLUMNS = "राम NNP\nखेत NN\n\nगया VM\n\n"
CSV = "word,tag\nराम,NNP\n,\nगया,VM\n,\n"
HOME, HOME_BIS = ("घर", "NN"), ("घर", "N_NN")

NOISE = [
    (BIS, "घर__N_NN", [HOME_BIS], Fault.DOUBLED),
    (BIS, ",__RD_PUNC", [(",", "RD_PUNC")], Fault.DOUBLED),
    (BIS, "घर_N__NN", [HOME_BIS], Fault.DOUBLED),
    (BIS, "घर_N_NN_", [HOME_BIS], Fault.DOUBLED),
    (BIS, "laptop__N_NN", [("laptop", "N_NN")], Fault.DOUBLED),
    (BIS, "घर__N_NST", [("घर", "N_NST")], Fault.DOUBLED),
    (BIS, "घर_N_NN।", [HOME_BIS, ("।", None)], Fault.STUCK),
    (BIS, "घर_N_NN|", [HOME_BIS, ("|", None)], Fault.STUCK),
    (BIS, "घर_N_NN.", [HOME_BIS, (".", None)], Fault.STUCK),
    (BIS, "घर_N_NN,_RD_PUNC", [HOME_BIS, (",", "RD_PUNC")], Fault.STUCK),
    (BIS, "घर_N_NN,घर_N_NN", [HOME_BIS, (",", None), HOME_BIS], Fault.STUCK),
    (BIS, "घर_N_NNघर_N_NN", [HOME_BIS, HOME_BIS], Fault.STUCK),
    (BIS, "घर _N_NN", [HOME_BIS], Fault.SEPARATOR),
    (BIS, "घर_ N_NN", [HOME_BIS], Fault.SEPARATOR),
    (BIS, "घर_N_ NN", [HOME_BIS], Fault.SEPARATOR),
    (BIS, "घर_N _NN", [HOME_BIS], Fault.SEPARATOR),
    (BIS, "घर N_NN", [HOME_BIS], Fault.SEPARATOR),
    (BIS, "घरN_NN", [HOME_BIS], Fault.SEPARATOR),
    (BIS, "घर\\N_NN", [HOME_BIS], Fault.SEPARATOR),
    (BIS, "घर_N_NN _V_VM", [HOME_BIS], Fault.NO_WORD),
    (BIS, "my_file", [("my_file", None)], Fault.UNTAGGED),
    (IIIT, "घर//NN", [HOME], Fault.DOUBLED),
    (IIIT, "घर/NN/NN", [HOME], Fault.DOUBLED),
    (IIIT, "घर/NN/VM", [("घर", None)], Fault.TWO_TAGS),
    (IIIT, 'घर/NN,"', [HOME, (",", None), ('"', None)], Fault.STUCK),
    (IIIT, "घर/NN...", [HOME, ("...", None)], Fault.STUCK),
    (IIIT, "घर/NN:?", [HOME], Fault.DOUBT),
    (IIIT, "घर / NN", [HOME], Fault.SEPARATOR),
    (IIIT, "घर_NN", [HOME], Fault.SEPARATOR),
    (IIIT, '"घर/NN ,/SYM ""/SYM"', [HOME, (",", "SYM"), ('"', "SYM")], Fault.QUOTED),
    (IIIT, "घर/", [("घर", None)], Fault.UNTAGGED),
    (IIIT, "और/या", [("और/या", None)], Fault.UNTAGGED),
    (IIIT, "क्रिया/प्रतिक्रिया", [("क्रिया/प्रतिक्रिया", None)], Fault.UNTAGGED),
    (IIIT, "घर/संज्ञा,", [("घर", "संज्ञा"), (",", None)], Fault.STUCK),
    (IIIT, "घर/NN/संज्ञा", [("घर", None)], Fault.TWO_TAGS),
    ("राम/नाम गया/काम\n", "घर/नाम।", [("घर", "नाम"), ("।", None)], Fault.STUCK),
    (IIIT, "घर/NN\u200b", [HOME], Fault.INVISIBLE),
    (IIIT, "घर/\u200dNN", [HOME], Fault.INVISIBLE),
    (CSV, "घर,NN\u200e", [HOME], Fault.INVISIBLE),
    (IIIT, "km/h", [("km/h", None)], Fault.UNTAGGED),
    (IIIT, "https://example.org/a", [("https://example.org/a", None)], Fault.UNTAGGED),
    (COLUMNS, "घर", [("घर", None)], Fault.UNTAGGED),
    (COLUMNS, "घर NN,", [HOME, (",", None)], Fault.STUCK),
    (COLUMNS, "घर N__NN", [HOME_BIS], Fault.DOUBLED),
    (CSV, ",,SYM", [(",", "SYM")], Fault.UNQUOTED),
    (CSV, '",SYM', [('"', "SYM")], Fault.UNQUOTED),
    (CSV, "घर,", [("घर", None)], Fault.UNTAGGED),
]


@pytest.mark.parametrize(("clean", "noisy", "expected", "fault"), NOISE, ids=[n[1] for n in NOISE])
def test_noise_is_repaired_and_recorded_or_refused_if_strict(read, clean, noisy, expected, fault):
    repairs = Repairs()
    line = clean.count("\n") + 1
    assert read(clean + noisy, repairs=repairs)[-1] == expected
    assert [(repair.fault, repair.lines) for repair in repairs.groups] == [(fault, [line])]
    with pytest.raises(CorpusError, match=f"line {line}: .* {fault.problem}.* drop --strict"):
        read(clean + noisy, strict=True)


@pytest.mark.parametrize(
    ("clean", "token", "expected"),
    [
        (IIIT, "-JOIN/SYM", ("-JOIN", "SYM")),
        (IIIT, "'1/SYM", ("'1", "SYM")),
        (IIIT, "///SYM", ("//", "SYM")),
        (IIIT, "और/या/CC", ("और/या", "CC")),
        (IIIT, "TCP/IP/NNP", ("TCP/IP", "NNP")),
        (IIIT, "https://example.org//SYM", ("https://example.org/", "SYM")),
        (IIIT, "घर/nn", ("घर", "nn")),
        (IIIT, "उसका/PRP$", ("उसका", "PRP$")),
        (IIIT, ",/,", (",", ",")),
        (IIIT, "#/SYM", ("#", "SYM")),
        (BIS, "__RD_SYM", ("_", "RD_SYM")),
        (BIS, "my_file_N_NN", ("my_file", "N_NN")),
        (BIS, "NEW_DELHI_N_NNP", ("NEW_DELHI", "N_NNP")),
        (BIS, "नई_दिल्ली_N_NNP", ("नई_दिल्ली", "N_NNP")),
        (BIS, "12_QT_QTC", ("12", "QT_QTC")),
        (BIS, "जाना_V_VM_VINF", ("जाना", "V_VM_VINF")),
        ("राम|राम|NNP.n\n", "&pipe;|&pipe;.|SYM.punc", ("|", "SYM")),
        ("राम|राम|NNP.n\n", "||||SYM.punc", ("|", "SYM")),
        ("राम/संज्ञा गया/क्रिया\n", "घर/संज्ञा", ("घर", "संज्ञा")),
        (IIIT, "राम/संज्ञा", ("राम", "संज्ञा")),
        (IIIT, "राम/व्यक्तिवाचक-संज्ञा", ("राम", "व्यक्तिवाचक-संज्ञा")),
        (IIIT, "क्रिया/NN", ("क्रिया", "NN")),
        (BIS, "गया_सहायक_क्रिया", ("गया", "सहायक_क्रिया")),
        ("राम/नाम सीता/नाम\n" + IIIT * 2, "घर/नाम", ("घर", "नाम")),
        ("ram/noun gaya/verb\n", "ghar/noun", ("ghar", "noun")),
        (COLUMNS, "# SYM", ("#", "SYM")),
        (COLUMNS, '" SYM', ('"', "SYM")),
        (COLUMNS, "नई दिल्ली NNP", ("नई दिल्ली", "NNP")),
    ],
)
def test_odd_but_well_formed_token_is_left_alone(read, clean, token, expected):
    assert read(clean + token, strict=True)[-1] == [expected]


def test_untagged_line_is_a_title_only_at_the_top_and_without_a_danda(read):
    assert len(read("मेरा संग्रह\n" + IIIT)) == 1
    assert read("वह आया ।\n" + IIIT)[0] == [("वह", None), ("आया", None), ("।", None)]
    assert read(IIIT + "मेरा संग्रह\n")[1] == [("मेरा", None), ("संग्रह", None)]


def test_numbers_that_start_lines_are_words_unless_they_count_the_lines(read):
    assert read("5 लोग/NN\n7 घर/NN\n9 दिन/NN\n")[0] == [("5", None), ("लोग", "NN")]
    assert read("1. लोग/NN\n2. घर/NN\n3. दिन/NN\n")[0] == [("लोग", "NN")]


@pytest.mark.parametrize("numbers", ["१. २. ३.", "1) 2) 3)", "(1) (2) (3)"])
def test_lines_may_be_numbered_in_any_usual_way(read, numbers):
    assert read("".join(f"{n} घर/NN\n" for n in numbers.split()), strict=True) == [[HOME]] * 3


def test_number_with_a_comma_that_starts_a_line_is_one_word(read):
    assert read("12,000/QC घर/NN\n") == [[("12,000", "QC"), HOME]]


def test_line_of_unknown_devanagari_tags_is_read_however_late_it_comes(read):
    assert read(IIIT * 600 + "घर/नाम गया/काम ।/SYM", strict=True)[-1][:2] == [
        ("घर", "नाम"),
        ("गया", "काम"),
    ]


def test_markup_around_sentences_is_not_words(read):
    repairs = Repairs()
    text = '<Corpora type="POS">\n<Sentence id=1>\n12_QC\nघर_NN\n</Sentence>\n'
    text += '<Sentence id="2">घर_NN</Sentence>\n</Corpora>\n'
    assert read(text, repairs=repairs) == [[("12", "QC"), HOME], [HOME]]
    assert repairs.counts() == {Fault.MARKUP: 2}


def test_first_line_with_few_tags_is_not_a_title(read):
    assert read("वह कल खेत/NN, पर था\n" + IIIT)[0][2] == ("खेत", "NN")


def test_summary_has_a_line_for_each_kind_of_repair(read):
    repairs = Repairs()
    read("शीर्षक\n" + "राम/NNP कल गया/VM\n" * 10, repairs=repairs)
    title, untagged = (line.partition("corpus.txt, ")[2] for line in repairs.summary(max_lines=3))
    assert title == 'line 1: "शीर्षक" is a title or a comment: left out'
    assert untagged == 'lines 2, 3, 4, …: "कल" has no tag: kept as context (10 like it in all)'
    assert len(repairs) == 11
