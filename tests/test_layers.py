"""Imports point down the list of layers in docs/architecture.md."""

import ast
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "spacy_hindi_hmm"
MAY_IMPORT = {
    "hindi": set(),
    "hmm": {"hindi"},
    "corpus": {"hindi"},
    "pipeline": {"hindi", "hmm", "corpus"},
    "analysis": {"hindi", "hmm", "corpus", "pipeline"},
}


def imports(layer):
    for path in (PACKAGE / layer).glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module and node.level != 1:
                yield node.level, node.module.split(".")[0]
            elif isinstance(node, ast.Import):
                yield from ((0, alias.name.split(".")[0]) for alias in node.names)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_those_below_it(layer):
    assert {name for level, name in imports(layer) if level} <= {*MAY_IMPORT[layer], "_errors"}


@pytest.mark.parametrize("layer", ["hindi", "hmm"])
def test_the_engine_knows_nothing_of_spacy(layer):
    assert not {name for _, name in imports(layer)} & {"spacy", "thinc", "srsly"}


def test_every_compiled_module_has_a_stub():
    modules = list(PACKAGE.rglob("*.pyx"))
    assert modules and all(path.with_suffix(".pyi").exists() for path in modules)
