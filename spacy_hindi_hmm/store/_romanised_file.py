"""The file by which a model reads words in Latin letters. It has a licence of its own."""

import json
import threading
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from .._arrays import Arrays
from ..lexicon._lexicon import Lexicon
from ..model._model import Model
from ..model._worker import Rereads
from ._container import Buffer, Packed, blaming, pack

ROMANISED_FILE = "romanised"


def romanised_file(
    mixed: Mapping[str, Any], mixed_arrays: Arrays, lists: Mapping[str, Any], tables: Arrays
) -> bytes:
    """`mixed` and `mixed_arrays` are the settings and the arrays of the mixed model's file."""
    text = json.dumps(lists, ensure_ascii=False, separators=(",", ":")).encode()
    arrays = {**mixed_arrays, "lists//": np.frombuffer(text, np.uint8)}
    arrays |= {f"spelling//{name}": array for name, array in tables.items()}
    return pack(mixed, arrays, compressed=arrays)


class RomanisedFile:
    """Nothing of it is read until a worker meets a word in Latin letters."""

    def __init__(self, data: Buffer, source: str, read_model: Callable[[Buffer], Model]) -> None:
        self.data, self._source, self._read_model = data, source, read_model
        self._opened: Any = None
        self._opening = threading.Lock()

    def new_rereader(self, lexicon: Lexicon, is_own: Callable[[str], bool]) -> Rereads:
        from ..model._rereader import Rereader
        from ..model._romanised import Romanised

        with self._opening, blaming(self._source):
            if self._opened is None:
                file = Packed(self.data, self._source)
                names = (name for name in file if name.startswith("spelling//"))
                tables = {name.removeprefix("spelling//"): file[name] for name in names}
                lists = json.loads(file["lists//"].tobytes())
                self._opened = Romanised(self._read_model(self.data), lists, tables)
        return Rereader(self._opened, lexicon, is_own)
