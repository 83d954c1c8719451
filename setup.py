"""Compiles the Cython kernels; the metadata is in setup.cfg."""

import compileall
import multiprocessing
import os
import shutil
import sys
from pathlib import Path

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
}

HEADERS = [path.as_posix() for path in Path("spacy_hindi_hmm").rglob("*.h")]

extensions = [
    Extension(
        ".".join(path.with_suffix("").parts),
        [path.as_posix()],
        include_dirs=["."],
        depends=HEADERS,
        extra_compile_args=FLAGS,
        extra_link_args=LINKER_FLAGS,
    )
    for path in sorted(Path("spacy_hindi_hmm").rglob("*.pyx"))
]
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
    ext_modules=cythonize(
        extensions,
        compiler_directives=DIRECTIVES,
        build_dir="build/cython",
        # A process that is not forked would run this file again.
        nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
    ),
)
