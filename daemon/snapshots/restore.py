"""Making a snapshot the store again."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from ...grammar.lexeme import LexemeKey
from ...learner.entries import Decision
from ...pipeline.learn import teaching
from ...store import Store, StoreError
from ...store.checking import page_faults
from ...store.errors import cause_of
from ...store.files import DATA_FILE, DATA_MODE, is_snapshot, make_folder
from ...store.replacing import replace_data, without_writers
from ..lock import AlreadyRunning, daemon_lock
from . import manifest
from .manifest import Snapshot, SnapshotError

_DRAFT = ".restoring"
_Decisions = dict[LexemeKey, Decision | None]  # None where one was undone


@dataclass(frozen=True, slots=True)
class Restored:
    snapshot: Snapshot
    replaced: Path | None  # the folder that keeps the store as it was
    carried_over: int  # taught and rejected entries taken from the replaced store
    unreadable: str | None  # why none could be taken from it


def restore(store_path: Path, folder: Path, now: float) -> Restored:
    """Replace the store with a snapshot, prepared beside it and swapped in by one rename."""
    snapshot = manifest.read(folder)
    _refuse_damage(snapshot, manifest.file_faults(snapshot))
    refusal = f"cannot restore into {store_path}"
    try:
        if is_snapshot(store_path):
            raise SnapshotError(f"{refusal}: it is a snapshot, which is never changed")
        make_folder(store_path)
        with daemon_lock(store_path), without_writers(store_path):
            return _restore(store_path, snapshot, now)
    except AlreadyRunning as error:
        raise SnapshotError(f"{refusal}: its daemon is running; stop it first") from error
    except OSError as error:
        raise SnapshotError(f"{refusal}: {cause_of(error, store_path)}") from error


def _restore(store_path: Path, snapshot: Snapshot, now: float) -> Restored:
    draft = store_path / _DRAFT
    shutil.rmtree(draft, ignore_errors=True)  # left by a crash
    try:
        draft.mkdir()
        (draft / DATA_FILE).touch(DATA_MODE)
        shutil.copyfile(snapshot.path / DATA_FILE, draft / DATA_FILE)
        with Store.open(draft, readonly=True) as copy:
            _refuse_damage(snapshot, page_faults(copy))
        decisions, unreadable = _decisions(store_path)
        _carry_over(decisions, draft, now)
        replaced = replace_data(store_path, draft, manifest.stamp(now))
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    return Restored(snapshot, replaced, sum(map(bool, decisions.values())), unreadable)


def _refuse_damage(snapshot: Snapshot, faults: list[str]) -> None:
    if faults:
        raise SnapshotError(
            f"snapshot {snapshot.path} is damaged: {faults[0]}; nothing was changed"
        )


def _decisions(store_path: Path) -> tuple[_Decisions, str | None]:
    """Return what a person decided in the present store, or else why it cannot be read."""
    if not Store.exists(store_path):
        return {}, None
    try:
        with Store.open(store_path, readonly=True) as store:
            if faults := page_faults(store):
                return {}, faults[0]
            with store.read() as view:
                return dict(view.decisions.log()), None
    except (StoreError, ValueError, TypeError, LookupError) as error:
        return {}, str(error).partition(";")[0]  # without the advice to restore


def _carry_over(decisions: _Decisions, draft: Path, now: float) -> None:
    """Copy a person's decisions into the restored store.

    On each lemma that was decided on or undone since the snapshot, the present store is right.
    """
    lemmas = {key.lemma for key in decisions}
    with Store.open(draft) as store, store.write() as writer:
        old = dict(writer.decisions.log())
        outdated: _Decisions = {key: None for key in old if key.lemma in lemmas}
        wanted = (outdated | decisions).items()
        teaching.apply(writer, {k: new for k, new in wanted if k not in old or old[k] != new}, now)
