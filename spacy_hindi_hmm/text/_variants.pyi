from collections.abc import Mapping
from typing import Any

from .._arrays import Arrays

def code(text: str, is_loose: bool) -> int: ...

class Variants:
    def __init__(
        self, tables: Arrays, spelling: Mapping[str, Any], loosening: Mapping[str, Any]
    ) -> None: ...
    def norm(self, key: str) -> str: ...
