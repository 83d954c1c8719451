#!/usr/bin/env bash
# Runs the tests of the compiled code, its fuzz tests included, under AddressSanitizer and UBSan.
# It needs gcc on Linux, and a Python with the `dev` extra, Cython and setuptools.
# Arguments go to pytest, in place of the usual list of tests.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git -C "$root" ls-files -z | tar -C "$root" --null -T - -c | tar -C "$scratch" -x
cd "$scratch"

HINDI_HMM_SANITIZE=1 python setup.py -q build_ext --inplace egg_info

(($#)) || set -- tests/{test_fuzz.py,text,decoding,model,parts,morphology,store/test_damaged_models.py} \
    tests/pipeline/test_language.py
# Python's own allocator would hide overruns, and Python frees little as it exits.
LD_PRELOAD="$(gcc -print-file-name=libasan.so) $(gcc -print-file-name=libstdc++.so)" \
    PYTHONMALLOC=malloc ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
    PYTHONPATH=$scratch python -m pytest -q --capture=sys "$@"
