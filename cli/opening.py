"""Opening a command's store, with a note to the user if it has to be made first."""

from ..config.settings import Settings
from ..pipeline.first_use import open_or_create
from ..store import Store
from .terminal import note


def open_store(settings: Settings, *, readonly: bool = False) -> Store:
    if not Store.exists(settings.store):
        note(f"Making a store in {settings.store} from the bundled seed.")
    return open_or_create(settings.store, readonly=readonly)
