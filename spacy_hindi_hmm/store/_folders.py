"""A model in a folder, the bundled one included."""

import os
import uuid
from functools import cache
from pathlib import Path
from typing import Any

import srsly

from .._errors import ModelError
from ..model._model import Model
from ._model_format import model_from_bytes, model_to_bytes

MODEL_FILE = "model"
# The labels and the data's licence and credit, to be read without opening the model.
CARD_FILE = "card.json"
BUNDLED_FOLDER = Path(__file__).parent.parent / "data"


def write_model(model: Model, folder: Path) -> None:
    """Write `model` into `folder`; an earlier one stays whole until the new one is."""
    card = srsly.json_dumps({**model.card, "labels": model.labels}, indent=2) + "\n"
    files = {MODEL_FILE: model_to_bytes(model), CARD_FILE: card.encode("utf-8")}
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        draft = folder / f".{name}.{uuid.uuid4().hex}"
        try:
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(folder / name)
        finally:
            draft.unlink(missing_ok=True)


def read_model(folder: Path) -> Model:
    """Read the model in `folder`."""
    path = folder / MODEL_FILE
    try:
        data = path.read_bytes()
    except OSError as error:
        raise ModelError(f"{path} cannot be read: {error.strerror}.") from None
    return model_from_bytes(data, str(path))


@cache
def bundled_model() -> Model:
    """The model that ships with the package; all taggers of a process share it."""
    return read_model(BUNDLED_FOLDER)


def bundled_card() -> dict[str, Any]:
    """The bundled model's labels, licence and sources."""
    return dict(srsly.read_json(BUNDLED_FOLDER / CARD_FILE))
