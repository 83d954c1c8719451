import os
import time
from itertools import count, islice

import pytest

from spacy_hindi_hmm._errors import HindiHmmError
from spacy_hindi_hmm.batch._parallel import ordered_map


def test_results_keep_their_order_and_input_is_read_only_a_little_ahead():
    items = count()
    results = ordered_map(str, items, 2)
    assert list(islice(results, 100)) == list(map(str, range(100)))
    results.close()
    assert next(items) < 120


def test_worker_that_dies_is_an_error_and_not_a_hang():
    with pytest.raises(HindiHmmError, match="worker process died"):
        list(ordered_map(os._exit, [1], 2))


def test_results_before_a_fault_in_the_input_are_all_given():
    def items():
        yield from [0.05] * 5
        raise HindiHmmError("a bad byte")

    results = []
    with pytest.raises(HindiHmmError, match="a bad byte"):
        results.extend(ordered_map(time.sleep, items(), 3, threads=True))
    assert len(results) == 5
