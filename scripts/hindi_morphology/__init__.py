"""Builds the bundled morphologies; `build_morphology.py` runs it."""
