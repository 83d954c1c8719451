"""The rules for tokens and sentences in plain Python, which the compiled pass must agree with."""

import re

from .abbreviations import keeps_dot, may_keep_dot
from .sentences import sentence_starts, token_kind
from .tokens import INVISIBLE, split_chunk


def segment(text, cases=None):
    """Return the tokens, whether a space follows each, and the first token of each sentence."""
    words, spaces = tokenize(text, cases or {})
    kinds = "".join(map(token_kind, words))
    return words, spaces, sentence_starts(kinds, words.__getitem__, spaces.__getitem__)


def tokenize(text, cases):
    words, spaces, open_dots = [], [], []
    for run in re.findall(r"\s+|\S+", text):
        if words and run[0] == " ":
            spaces[-1], run = True, run[1:]
        tokens = [run] if run.isspace() else apply_cases(split_chunk(run), cases)
        open_dots += [
            len(words) + index
            for index in range(1, len(tokens))
            if tokens[index] == "."
            and may_keep_dot(tokens[index - 1])
            and tokens[index - 1] + "." not in cases
        ]
        words += tokens
        spaces += [False] * len(tokens)
    return settle_dots(open_dots, words, spaces)


def apply_cases(tokens, cases):
    """Replace each longest row of tokens that spells a special case."""
    result, start = [], 0
    while cases and start < len(tokens):
        for end in range(len(tokens), start, -1):
            if case := cases.get("".join(tokens[start:end])):
                break
        result += case or [tokens[start]]
        start = end
    return result or tokens


def settle_dots(dots, words, spaces):
    """Join each of these dots to its word where the neighbours show an abbreviation."""
    new_words, new_spaces, copied = [], [], 0
    for dot in dots:
        new_words += words[copied:dot]
        new_spaces += spaces[copied:dot]
        copied = dot
        before = nearest_word(new_words[-2:-5:-1])
        after = nearest_word(words[dot + 1 : dot + 4])
        if words[dot + 2 : dot + 3] == ["."] and may_keep_dot(after):
            after += "."
        if keeps_dot(words[dot - 1], before, after):
            new_words[-1] += "."
            new_spaces[-1] = spaces[dot]
            copied += 1
    return new_words + words[copied:], new_spaces + spaces[copied:]


def nearest_word(tokens):
    """The first token that shows, or "" if a blank line comes first."""
    for token in tokens:
        if token.strip().strip(INVISIBLE):
            return token
        if token.count("\n") > 1:
            break
    return ""
