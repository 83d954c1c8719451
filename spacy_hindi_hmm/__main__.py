"""Runs the command as `python -m spacy_hindi_hmm`."""

from .cli._main import main

if __name__ == "__main__":
    main()
