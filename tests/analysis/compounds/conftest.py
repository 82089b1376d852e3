import pytest

from wortwerk.store import Store


@pytest.fixture
def view(bundled_store):
    with Store.open(bundled_store, readonly=True) as store, store.read() as view:
        yield view
