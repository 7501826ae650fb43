import gc

import pytest
from hypothesis import HealthCheck, settings

from moebench.parallel import GC_THRESHOLDS

gc.set_threshold(*GC_THRESHOLDS)

# Seeded and quick. There is no deadline, since a first example may have to compile a kernel.
settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def here(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)
    return tmp_path


@pytest.fixture(autouse=True, scope="module")
def _spare_earlier_objects():
    """The runner collects garbage between runs, and would go over all the compiler's objects each time."""
    gc.collect(1)
    gc.freeze()
