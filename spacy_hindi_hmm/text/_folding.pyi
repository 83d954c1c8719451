from collections.abc import Sequence

class Folder:
    def __init__(
        self,
        silent: str,
        same: dict[str, str],
        written_after: dict[str, str],
        runs: dict[str, str],
        rewrites: Sequence[Sequence[str]],
    ) -> None: ...
    def fold(self, word: str) -> str: ...
