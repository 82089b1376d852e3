import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from wortwerk.config.settings import load_settings

SYSTEMD = Path(__file__).parents[2] / "systemd"
SYSTEM_UNIT = SYSTEMD / "wortwerk.service"
UNIT = dict(re.findall(r"^(\w+)=(.*)$", SYSTEM_UNIT.read_text(), re.MULTILINE))

needs_systemd = pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="needs systemd")


@needs_systemd
@pytest.mark.parametrize(("scope", "folder"), [("--system", SYSTEMD), ("--user", SYSTEMD / "user")])
def test_systemd_finds_no_fault(scope, folder, tmp_path):
    line = ["systemd-analyze", scope, "verify", folder / "wortwerk.service"]
    environ = os.environ | {"XDG_RUNTIME_DIR": str(tmp_path)}
    result = subprocess.run(line, env=environ, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert "wortwerk" not in result.stderr  # an unknown key is only a warning


@needs_systemd
def test_the_system_unit_is_hardened():
    line = ["systemd-analyze", "security", "--offline=true", "--threshold=20", SYSTEM_UNIT]
    result = subprocess.run(line, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def test_the_service_writes_only_where_a_static_user_may():
    settings = load_settings(config=SYSTEMD / "wortwerk.toml", environ={})
    state = Path("/var/lib", UNIT["StateDirectory"])
    assert settings.store.parent == settings.snapshots.directory.parent == state
    assert "DynamicUser" not in UNIT
    assert (SYSTEMD / "wortwerk.sysusers").read_text().split()[:2] == ["u", UNIT["User"]]


@pytest.mark.skipif(os.geteuid() != 0, reason="needs root, to act as two users")
def test_the_group_can_query_but_not_write(small_seed_file, public_folder, command_as):
    owner, member, group = 61001, 61002, 61000
    store = public_folder / "store"

    def run_as(user, *arguments):
        return command_as(user, group, store, *arguments, umask=int(UNIT["UMask"], 8))

    os.chown(public_folder, owner, group)
    public_folder.chmod(int(UNIT["StateDirectoryMode"], 8))
    # With every word class, it needs no bundled file, which the owner may be unable to reach.
    seed = public_folder / "seed.tsv"
    seed.write_text(small_seed_file.read_text("utf-8") + "zeitweise\tzeitweise\tADV\t_\n", "utf-8")
    seed.chmod(0o644)
    made = run_as(owner, "init", "--seed", seed)
    assert made.returncode == 0, made.stderr
    found = run_as(member, "lookup", "Häusern")
    assert "das Haus" in found.stdout, found.stderr
    refused = run_as(member, "relearn")
    assert refused.returncode == 1
    assert f"store {store}: Permission denied" in refused.stderr
