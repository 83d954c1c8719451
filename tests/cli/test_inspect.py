import json

import pytest


def typos(cli, corpus):
    report = json.loads(cli("inspect", "-", "--json", stdin=corpus).out)
    return {typo["tag"]: typo["suggestion"] for typo in report["typos"]}


def test_report_has_format_size_tags_and_repairs(cli):
    corpus = "वह_PR_PRP घर__N_NN गया_V_VM ।\nघर_N_NN\n".encode("utf-16")
    report = json.loads(cli("inspect", "-", "--json", stdin=corpus).out)
    [file] = report["files"]
    assert (file["format"], file["encoding"]) == ("underscore", "utf-16-le")
    assert (report["sentences"], report["tokens"], report["untagged"]) == (2, 5, 1)
    assert (report["tagset"], report["tags"]) == ("BIS", {"N_NN": 2, "PR_PRP": 1, "V_VM": 1})
    repairs = [(repair["fault"], repair["lines"]) for repair in report["repairs"]]
    assert repairs == [("doubled", [1]), ("untagged", [1])]


def test_typo_is_shown_with_its_line(cli):
    code, out, _ = cli("inspect", "-", stdin="वह/PRP सो/VM गया/VAUX\n" * 3 + "गया/VAXU\n")
    assert code == 0
    assert "stdin: slash, utf-8, 4 sentences, 10 tokens" in out
    assert '"VAXU" (1×) may be "VAUX": stdin, line 4' in out


@pytest.mark.parametrize(
    ("clean", "slip", "meant"),
    [
        ("घर/NN में/PSP", "घर/nn", "NN"),
        ("घर/NN में/PSP", "में/PPS", "PSP"),
        ("घर/NN वह/PRP में/PSP", "वह/PTP", "PRP"),
        ("घर/NN में/PSP", "घर/NOUNISH", None),
        ("घर/N_NN में/PSP", "घर/NN", "N_NN"),
        ("घर/N_NN में/PSP", "घर/N-NN", "N_NN"),
        ("घर/sangya में/parsarg", "घर/sanggya", "sangya"),
    ],
)
def test_slip_in_a_tag_is_found(cli, clean, slip, meant):
    assert typos(cli, f"{clean}\n" * 12 + slip) == {slip.partition("/")[2]: meant}


def test_rare_standard_tag_and_common_local_tag_are_not_typos(cli):
    assert typos(cli, "घर/NN में/PSP\n" * 60 + "राम/NNP लोक/NNC\n" + "जी/HON\n" * 5) == {}


def test_sample_files_are_clean(cli, examples):
    out = cli("inspect", examples / "train.txt", examples / "dev.txt").out
    assert out.endswith("No likely typos in tags.\nNo repairs.\n")


def test_plain_text_is_counted_as_text(cli, examples):
    assert "raw.txt: text, utf-8, 20 sentences" in cli("inspect", examples / "raw.txt").out
