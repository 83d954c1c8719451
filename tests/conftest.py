import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def corpora():
    """The folder of real corpora, which are not part of the project."""
    folder = os.environ.get("HINDI_HMM_CORPORA")
    if not folder:
        pytest.skip("HINDI_HMM_CORPORA is not set")
    return Path(folder).resolve()
