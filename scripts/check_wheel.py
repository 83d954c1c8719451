"""Checks an installed wheel: `python scripts/check_wheel.py`, with the Python that it is for."""

import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

import spacy
from spacy.cli.train import train

import spacy_hindi_hmm

TEXT = "लड़कियाँ बाज़ार गईं।"
TAGGED = "लड़कियाँ/NN बाज़ार/NN गईं/VM ।/SYM"
EXAMPLES = Path(__file__).parents[1] / "examples"
COMMAND = [sys.executable, "-m", "spacy_hindi_hmm"]


def command(folder: str, *arguments: object) -> str:
    line = [*COMMAND, *map(str, arguments)]
    return subprocess.check_output(line, input=TEXT, encoding="utf-8", cwd=folder).strip()


def main() -> None:
    assert "site-packages" in spacy_hindi_hmm.__file__, "this is not the installed package"
    data = Path(spacy_hindi_hmm.__file__).parent / "data"
    models = [name for name in ("default", "open") if (data / name).exists()]
    assert (data / "parser").exists() == ("default" in models)
    assert "open" in models
    with tempfile.TemporaryDirectory() as folder:
        for model in models:
            nlp = spacy_hindi_hmm.load(model=model)
            nlp.to_disk(Path(folder, "saved"))
            for each in (nlp, spacy.load(Path(folder, "saved")), pickle.loads(pickle.dumps(nlp))):
                doc = each(TEXT)
                assert " ".join(f"{token.text}/{token.tag_}" for token in doc) == TAGGED
                assert doc[2].lemma_ == "जाना"
            assert command(folder, "tag", "--model", model, "--jobs", 2) == TAGGED
            assert spacy_hindi_hmm.load(model=model, ner=True)("वह पटना गया।").ents
        command(folder, "convert", EXAMPLES / "train.txt", "-o", "train.spacy")
        config, corpus = (
            EXAMPLES.parent / "configs" / "tagger_morphologizer.cfg",
            f"{folder}/train.spacy",
        )
        train(config, Path(folder, "own"), overrides={"paths.train": corpus, "paths.dev": corpus})
        own = spacy.load(Path(folder, "own", "model-last"))
        assert own(TEXT)[0].lemma_ == "लड़की" and "NC" not in own.meta["license"]
        command(folder, "train", EXAMPLES / "train.txt", "-o", "trained")
        assert command(folder, "tag", "--model", "trained").endswith("।/SYM")
    print(f"Python {sys.version.split()[0]}, spaCy {spacy.__version__}: {', '.join(models)} work.")


if __name__ == "__main__":
    main()
