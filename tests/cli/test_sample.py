import json

from spacy_hindi_hmm.corpus._reading import read_corpus


def test_the_same_seed_gives_the_same_sentences(cli):
    first = cli("sample", "-n", 5, "--seed", 1)
    assert len(first.out.splitlines()) == 5
    assert cli("sample", "-n", 5, "--seed", 1) == first != cli("sample", "-n", 5, "--seed", 2)


def test_json_and_a_corpus_file_hold_the_same_sentences(cli, tmp_path):
    assert cli("sample", "--max-length", 9, "-o", tmp_path / "drawn.conllu").code == 0
    read = read_corpus(tmp_path / "drawn.conllu")
    sentences = [{"words": each.words, "tags": each.tags, "pos": each.pos} for each in read]
    assert json.loads(cli("sample", "--max-length", 9, "--json").out)["sentences"] == sentences
    assert max(len(each["words"]) for each in sentences) == 9


def test_json_excludes_another_format(cli):
    assert "not both" in cli("sample", "--json", "--format", "conllu").error
