"""Today's folds of Hindi spelling. A model folds by the tables that it was saved with."""

from ..hindi._spelling import SPELLING
from ._folding import Folder

FOLDER = Folder(**SPELLING)
fold = FOLDER.fold
