"""Compiles the Cython kernels; the metadata is in setup.cfg."""

import compileall
import hashlib
import json
import multiprocessing
import os
import shutil
import sys
from pathlib import Path

import Cython
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

# Fused multiply-add would make the scores depend on the processor.
FLAGS = (
    ["/O2"]
    if sys.platform == "win32"
    else ["-O3", "-g0", "-ffp-contract=off", "-Wno-unused-function"]
)
LINKER_FLAGS = []
if os.environ.get("HINDI_HMM_SANITIZE"):
    LINKER_FLAGS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
    FLAGS = [*FLAGS, "-O0", "-g1", *LINKER_FLAGS]
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "initializedcheck": False,
    "auto_pickle": False,
    "binding": False,
}

PACKAGE, GENERATED = Path("spacy_hindi_hmm"), Path("build/cython")
# Cython's support code, which every module would otherwise compile for itself.
SHARED = "spacy_hindi_hmm._cython_support"


def extension(name, sources, language=None):
    return Extension(
        name,
        sources,
        language=language,
        include_dirs=["."],
        depends=[path.as_posix() for path in PACKAGE.rglob("*.h")],
        extra_compile_args=FLAGS,
        extra_link_args=LINKER_FLAGS,
    )


def generated_extensions():
    """pip installs Cython anew for each build, so Cython's own check by dates finds all stale."""
    sources = sorted(PACKAGE.rglob("*.p[xy][dix]"))
    content = [
        Cython.__version__,
        DIRECTIVES,
        *((it.as_posix(), it.read_bytes()) for it in sources),
    ]
    record = GENERATED / f"{hashlib.sha256(repr(content).encode()).hexdigest()}.json"
    if not record.exists():
        GENERATED.mkdir(parents=True, exist_ok=True)
        for stale in GENERATED.glob("*.json"):
            stale.unlink()
        modules = [
            extension(".".join(path.with_suffix("").parts), [path.as_posix()])
            for path in sources
            if path.suffix == ".pyx"
        ]
        made = cythonize(
            [*modules, extension(SHARED, [(GENERATED / "_cython_support.c").as_posix()])],
            compiler_directives=DIRECTIVES,
            build_dir=GENERATED.as_posix(),
            shared_utility_qualified_name=SHARED,
            # A process that is not forked would run this file again.
            nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
        )
        record.write_text(json.dumps([(it.name, it.sources, it.language) for it in made]))
    return [extension(*each) for each in json.loads(record.read_text())]


# HINDI_HMM_MODELS=open leaves the non-commercial model out of the wheel.
MODELS = os.environ.get("HINDI_HMM_MODELS", "default,open").split(",")
if MODELS not in (["default", "open"], ["open"]):
    sys.exit("HINDI_HMM_MODELS is open, or default,open.")
LICENCES = {"default": "CC-BY-NC-SA-4.0", "open": "CC-BY-SA-4.0 AND CC-BY-SA-3.0"}

NON_COMMERCIAL = ["default", "parser"]
FOLDERS = ["open", "romanised", "entities", "phrases", *NON_COMMERCIAL * ("default" in MODELS)]


class BuildChosenModels(build_py):
    def run(self):
        super().run()
        # An earlier build may have left a model here, too.
        for name in NON_COMMERCIAL if "default" not in MODELS else ():
            shutil.rmtree(Path(self.build_lib, "spacy_hindi_hmm", "data", name), ignore_errors=True)


class BuildChangedExtensions(build_ext):
    def run(self):
        self.parallel = self.parallel or os.cpu_count()
        # An editable install would start from an empty folder, and compile everything again.
        if self.editable_mode:
            self.build_lib = f"build/editable-{sys.implementation.cache_tag}"
            # As pip does for a wheel. Where Python may not cache, the command would start slowly.
            compileall.compile_dir("spacy_hindi_hmm", quiet=1)
        super().run()


setup(
    license_expression=" AND ".join(["MIT", "Unicode-3.0", *map(LICENCES.get, MODELS)]),
    license_files=[
        "LICENSE",
        "NOTICES",
        *(f"spacy_hindi_hmm/data/{name}/MODEL_CARD.md" for name in FOLDERS),
    ],
    cmdclass={"build_py": BuildChosenModels, "build_ext": BuildChangedExtensions},
    ext_modules=generated_extensions(),
)
