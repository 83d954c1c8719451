"""Runs tests against the lowest version of each dependency that setup.cfg allows.

    python scripts/lowest_versions.py [--extras plot,tree,dask] [PYTEST ARGUMENTS]

The dependencies go into a temporary environment. The package is the one built in this checkout.
"""

import argparse
import configparser
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
# Between them these use each dependency: the command, HTML, plots, the tree and Dask.
DEFAULT_TESTS = [
    "tests/cli/test_files.py",
    "tests/cli/test_convert.py",
    "tests/analysis/test_report.py",
    "tests/parts/test_decision_tree.py",
    "tests/cli/test_shards.py::test_bad_shard_is_named_with_its_line_and_the_good_ones_are_kept",
]


def lowest_pins(extras: list[str]) -> list[str]:
    config = configparser.ConfigParser()
    config.read(ROOT / "setup.cfg", encoding="utf-8")
    lists = [config["options"]["install_requires"]]
    lists += [config["options.extras_require"][extra] for extra in extras]
    pins = []
    for requirement in "\n".join(lists).split():
        if not (lowest := re.match(r"(.+?)>=([^,]+)", requirement)):
            sys.exit(f"setup.cfg gives no lowest version of {requirement}.")
        pins.append(f"{lowest[1]}=={lowest[2]}")
    return pins


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--extras", default="plot,tree,dask", help="extras to install too, with commas"
    )
    options, tests = parser.parse_known_args()
    pins = lowest_pins(list(filter(None, options.extras.split(","))))
    print(*pins, flush=True)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)
        python = str(Path(folder, "Scripts" if os.name == "nt" else "bin", "python"))
        install = ["install", "--quiet", "--no-compile", "--only-binary", ":all:"]
        pip = [sys.executable, "-m", "pip", "--python", python, *install]
        subprocess.run([*pip, *pins, "pytest", "hypothesis"], check=True)
        environment = {**os.environ, "PYTHONPATH": str(ROOT)}
        pytest = [python, "-m", "pytest", "-q", "--tb=short", *(tests or DEFAULT_TESTS)]
        return subprocess.run(pytest, cwd=ROOT, env=environment).returncode


if __name__ == "__main__":
    sys.exit(main())
