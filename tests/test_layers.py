"""Imports point down the list of folders in docs/architecture.md, and make no circle."""

import re
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "spacy_hindi_hmm"
LAYERS = [
    *("cli", "analysis", "batch", "pipeline", "training", "store", "morphology", "model", "parts"),
    *("lexicon", "counts", "decoding", "corpus", "text", "hindi"),
]
# These stand above all the folders; the other modules beside them stand below all.
ENTRY_POINTS = ("__init__", "__main__", "hmm")
IMPORT = re.compile(r"^\s*(?:from (\.*)([\w.]*) c?import (\([^)]*\)|.*)|c?import ([\w.]+))", re.M)
SOURCES = [path for path in PACKAGE.rglob("*") if path.suffix in (".py", ".pyx", ".pxd", ".pyi")]


def name_of(path):
    return ".".join(path.relative_to(PACKAGE).with_suffix("").parts)


def read_imports():
    """Each module's own imports, and the other packages that it imports; late ones count too."""
    modules = set(map(name_of, SOURCES))
    inner, outer = {name: set() for name in modules}, {name: set() for name in modules}
    for path in SOURCES:
        name = name_of(path)
        for dots, module, names, plain in IMPORT.findall(path.read_text("utf-8")):
            if not dots:
                outer[name].add((module or plain).split(".")[0])
                continue
            base = [*name.split(".")[: -len(dots)], *filter(None, module.split("."))]
            targets = {".".join(base), *(".".join([*base, n]) for n in re.findall(r"\w+", names))}
            inner[name] |= (targets & modules) - {name}
    return inner, outer


INNER, OUTER = read_imports()


def depth(module):
    top = module.split(".")[0]
    if "." in module:
        return LAYERS.index(top)
    return -1 if top in ENTRY_POINTS else len(LAYERS)


def test_imports_point_down():
    assert sum(map(len, INNER.values())) > len(INNER)
    assert [(a, b) for a in INNER for b in INNER[a] if depth(b) < depth(a)] == []


def test_no_modules_import_each_other_in_a_circle():
    assert set(TopologicalSorter(INNER).static_order()) == set(INNER)


def test_the_engine_is_handed_hindi_and_never_imports_it():
    engine = range(LAYERS.index("store"), LAYERS.index("corpus"))
    for module in (module for module in INNER if depth(module) in engine):
        reached, waiting = set(), [module]
        while waiting:
            waiting += (new := INNER[waiting.pop()] - reached)
            reached |= new
        assert not {name for name in reached if name.startswith("hindi.")}, module


def test_only_the_adapters_know_of_spacy():
    adapters = ("corpus.formats._docbin",)
    below = (m for m in OUTER if depth(m) > LAYERS.index("pipeline") and m not in adapters)
    assert [module for module in below if OUTER[module] & {"spacy", "thinc"}] == []


@pytest.mark.parametrize("method", ["default", "hmm"])
def test_tagging_imports_no_training_code(method, tmp_path):
    program = f"""
import sys, spacy, spacy_hindi_hmm
nlp = spacy_hindi_hmm.load(config={{"components.hindi_hmm_tagger.method": "{method}"}})
nlp.to_disk(sys.argv[1])
print(nlp("वह आया।")[0].tag_, spacy.load(sys.argv[1])("वह आया।")[0].tag_)
print(*(name for name in sys.modules if name.startswith("spacy_hindi_hmm.training")))
"""
    assert (
        subprocess.check_output([sys.executable, "-c", program, tmp_path]).split() == [b"PRP"] * 2
    )


def test_every_compiled_module_has_a_stub():
    modules = list(PACKAGE.rglob("*.pyx"))
    assert modules and all(path.with_suffix(".pyi").exists() for path in modules)
