"""spaCy's own commands, run on the files in configs/."""

import json
import site
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest
import spacy
from spacy.cli import app
from spacy.tokens import Doc, DocBin
from typer.testing import CliRunner

NAME = "hindi_hmm_tagger"
CONFIGS = Path(__file__).parents[2] / "configs"
BUNDLED_LICENCE = "CC BY-NC-SA 4.0 AND CC BY-SA 4.0"
TEXT = "राम ने खाना खाया।"
SHORT_RUN = ["--training.max_steps", "30", "--training.eval_frequency", "29"]
SHORT_RUN += ["--training.optimizer.learn_rate", "0.01", "--training.batcher.size", "100"]


def run_spacy(*arguments):
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output


def run(*command, cwd):
    result = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def write_corpus(path, sample, *, with_tags):
    """Each name is an entity, and each word depends on the last but one."""
    vocab, docs = spacy.vocab.Vocab(), DocBin()
    for pairs in sample:
        words, tags = map(list, zip(*pairs, strict=True))
        root = len(words) - 2
        doc = Doc(
            vocab,
            words=words,
            tags=[tag.lower() for tag in tags] if with_tags else None,
            heads=[root] * len(words),
            deps=["obl"] * root + ["ROOT", "punct"],
            ents=["B-NAME" if tag == "NNP" else "O" for tag in tags],
        )
        docs.add(doc)
    docs.to_disk(path)
    return ["--paths.train", path, "--paths.dev", path]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("spacy")


@pytest.fixture(scope="module")
def tagged(folder, sample):
    return write_corpus(folder / "tagged.spacy", sample, with_tags=True)


@pytest.fixture(scope="module")
def untagged(folder, sample):
    return write_corpus(folder / "untagged.spacy", sample, with_tags=False)


@pytest.fixture(scope="module")
def trained(folder, tagged):
    """In a process of its own, where only the entry points tell spaCy of this package."""
    config = CONFIGS / "tagger.cfg"
    run(sys.executable, "-m", "spacy", "train", config, "-o", "trained", *tagged, cwd=folder)
    return folder / "trained" / "model-best"


@pytest.fixture(scope="module")
def assembled(folder):
    run_spacy("assemble", CONFIGS / "tagger.cfg", folder / "assembled")
    return folder / "assembled"


@pytest.fixture(scope="module")
def sourced(folder, assembled, tagged):
    config, source = CONFIGS / "sourced_tagger_ner.cfg", ["--paths.tagger", assembled]
    run_spacy("train", config, "-o", folder / "sourced", *source, *tagged, *SHORT_RUN)
    return folder / "sourced" / "model-last"


def meta_of(pipeline):
    return json.loads((pipeline / "meta.json").read_text("utf-8"))


def test_train_the_tagger_alone(trained):
    assert [token.tag_ for token in spacy.load(trained)(TEXT)] == ["nnp", "psp", "nn", "vm", "sym"]
    assert meta_of(trained)["performance"]["tag_acc"] > 0.9
    assert meta_of(trained)["license"] == "CC BY-SA 4.0"  # that of the open morphology


def test_train_a_parser_that_sees_the_tags(tagged, tmp_path):
    run_spacy("train", CONFIGS / "tagger_parser.cfg", "-o", tmp_path, *tagged, *SHORT_RUN)
    doc = spacy.load(tmp_path / "model-last")(TEXT)
    assert (doc[0].tag_, doc[0].head.i) == ("nnp", 3)
    assert meta_of(tmp_path / "model-last")["performance"]["dep_uas"] > 0.8


def test_ner_that_embeds_nothing_but_our_tags_finds_a_new_name(untagged, tmp_path):
    embed = "--components.ner.model.tok2vec.embed"
    only_tags = [f"{embed}.attrs", '["TAG","POS"]', f"{embed}.rows", "[500,100]"]
    config = CONFIGS / "tagger_ner.cfg"
    run_spacy("train", config, "-o", tmp_path, *untagged, *SHORT_RUN, *only_tags)
    nlp = spacy.load(tmp_path / "model-last")
    assert [entity.text for entity in nlp("सरकार ने जापान से चावल खरीदा।").ents] == ["जापान"]
    assert nlp.meta["license"] == BUNDLED_LICENCE


def test_sourced_and_frozen_tagger_is_unchanged_and_credited(sourced, assembled):
    assert (sourced / NAME / "model").read_bytes() == (assembled / NAME / "model").read_bytes()
    assert [entity.text for entity in spacy.load(sourced)(TEXT).ents] == ["राम"]
    assert meta_of(sourced)["license"] == BUNDLED_LICENCE
    ours, theirs = (sorted(map(str, meta_of(it)["sources"])) for it in (sourced, assembled))
    assert ours == theirs != []


@pytest.mark.parametrize("config", sorted(CONFIGS.glob("*tagger*.cfg")), ids=lambda path: path.name)
def test_debug_config_and_debug_data(config, tagged, trained):
    source = ["--paths.tagger", trained] if "sourced" in config.name else []
    assert "Config is valid" in run_spacy("debug", "config", config, *tagged, *source)
    result = CliRunner().invoke(app, list(map(str, ["debug", "data", config, *tagged, *source])))
    # It ends by calling so small a corpus an error.
    assert "Pipeline can be initialized with data" in result.output
    assert "Summary" in result.output


def test_fill_config_completes_a_partial_one(tmp_path, tagged):
    (tmp_path / "base.cfg").write_text(
        f'[nlp]\nlang = "hi"\npipeline = ["{NAME}"]\n[components]\n'
        f'[components.{NAME}]\nfactory = "{NAME}"\n'
        f'[components.{NAME}.method]\n@misc = "hindi_hmm.Method.v1"\nknn = false\n'
        f'[components.{NAME}.method.suffix]\n@misc = "hindi_hmm.suffix.v1"\nmax_length = 2\n'
    )
    run_spacy("init", "fill-config", tmp_path / "base.cfg", tmp_path / "full.cfg")
    filled = spacy.util.load_config(tmp_path / "full.cfg")["components"][NAME]
    assert filled["overwrite"] is False
    run_spacy("train", tmp_path / "full.cfg", "-o", tmp_path, *tagged, "--training.max_epochs", 1)
    method = spacy.load(tmp_path / "model-last").get_pipe(NAME).model.method
    assert (method.knn, method.suffix.max_length) == (None, 2)


def test_init_labels_writes_labels_that_training_accepts(tagged, tmp_path):
    run_spacy("init", "labels", CONFIGS / "tagger.cfg", tmp_path, *tagged)
    assert "nnp" in json.loads((tmp_path / f"{NAME}.json").read_text())
    (tmp_path / "labels.cfg").write_text(
        (CONFIGS / "tagger.cfg").read_text()
        + f"[initialize.components.{NAME}]\n[initialize.components.{NAME}.labels]\n"
        + f'@readers = "spacy.read_labels.v1"\npath = {json.dumps(f"{tmp_path}/{NAME}.json")}\n'
    )
    run_spacy("train", tmp_path / "labels.cfg", "-o", tmp_path, *tagged)
    assert "nnp" in meta_of(tmp_path / "model-last")["labels"][NAME]


def test_evaluate(trained, tagged, tmp_path):
    run_spacy("evaluate", trained, tagged[1], "--gold-preproc", "-o", tmp_path / "scores.json")
    assert json.loads((tmp_path / "scores.json").read_text())["tag_acc"] > 0.9


def test_benchmark_speed(trained, tagged):
    assert "words/s" in run_spacy("benchmark", "speed", trained, tagged[1], "-b", 8, "-w", 1)


def test_apply(assembled, tmp_path):
    (tmp_path / "in.jsonl").write_text(json.dumps({"text": TEXT}))
    run_spacy("apply", assembled, tmp_path / "in.jsonl", tmp_path / "out.spacy")
    [doc] = DocBin().from_disk(tmp_path / "out.spacy").get_docs(spacy.vocab.Vocab())
    assert [token.tag_ for token in doc] == ["NNP", "PSP", "NN", "VM", "SYM"]


def package(pipeline, folder):
    run_spacy("package", pipeline, folder, "-n", "hmm_hdtb", "-v", "1.0.0", "--build", "none")
    return folder / "hi_hmm_hdtb-1.0.0"


def test_package_of_a_sourced_tagger_names_us_and_the_licence(sourced, tmp_path):
    meta = meta_of(package(sourced, tmp_path))
    assert meta["license"] == BUNDLED_LICENCE
    assert any(name.startswith("spacy-hindi-hmm") for name in meta["requirements"])


def test_wheel_names_us_and_the_licence_and_loads_in_a_new_environment(assembled, tmp_path):
    # As `--build wheel` does, but with the tools at hand instead of ones from the network.
    project = package(assembled, tmp_path)
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", cwd=project)
    [wheel] = (project / "dist").glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        metadata = archive.read("hi_hmm_hdtb-1.0.0.dist-info/METADATA").decode()
    assert "Requires-Dist: spacy-hindi-hmm" in metadata
    assert f"License: {BUNDLED_LICENCE}" in metadata

    builder = venv.EnvBuilder()
    builder.create(tmp_path / "venv")
    python = builder.ensure_directories(tmp_path / "venv").env_exe
    # The new environment borrows spaCy, pip and this package from the running one.
    packages = next((tmp_path / "venv").rglob("site-packages"))
    lines = (f"import site; site.addsitedir({path!r})\n" for path in site.getsitepackages())
    (packages / "borrowed.pth").write_text("".join(lines))
    run(python, "-m", "pip", "install", "--no-deps", "--no-index", wheel, cwd=tmp_path)
    script = f"import spacy; n = spacy.load('hi_hmm_hdtb'); print(n({TEXT!a})[1].tag_, n.path)"
    assert run(python, "-c", script, cwd=packages.parent).startswith(f"PSP {packages}")
