import json

import pytest


@pytest.fixture
def curve(cli, examples):
    return lambda *options: cli("curve", examples / "train.txt", "--method", "tnt,bigram", *options)


def test_every_method_gets_the_same_growing_samples(cli, curve, examples):
    held_out = "--dev", examples / "dev.txt", "--json"
    result = json.loads(curve(*held_out).out)
    assert result["sizes"] == [10, 30, 80]
    tnt, bigram = (method["points"] for method in result["methods"])
    unknown = [point["unknown_tokens"] for point in tnt]
    assert unknown == [point["unknown_tokens"] for point in bigram]
    assert unknown[0] > unknown[1] > unknown[2]
    whole = cli("compare", examples / "train.txt", "--method", "tnt", *held_out)
    assert tnt[-1]["tag_acc"] == json.loads(whole.out)["methods"][0]["tag_acc"]


def test_the_seed_decides_the_samples(curve):
    first, again, other = (curve("--sizes", 5, "--seed", seed).out for seed in (1, 1, 2))
    assert first == again != other


def test_a_size_beyond_the_corpus_ends_the_curve_with_a_warning(curve, tmp_path):
    code, out, err = curve("--sizes", "500,1,all", "--folds", 2, "--plot", tmp_path / "curve.PNG")
    assert code == 0 and "only 40 sentences" in err
    assert out.splitlines()[1].split() == ["Method", "1", "40"]
    assert (tmp_path / "curve.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("sizes", ["", "0", "-5", "1,000", "ten", "2.5"])
def test_bad_sizes_are_refused(curve, sizes):
    assert "--sizes takes numbers" in curve("--sizes", sizes).error
