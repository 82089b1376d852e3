import os
import re
import shutil
import subprocess
import sys
import tempfile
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
def test_the_group_can_query_but_not_write(small_seed_file, examples):
    owner, member, group = 61001, 61002, 61000

    def run_as(user, *arguments):
        # Imported first, since the checkout may lie where these users cannot read.
        script = f"""
import os, sys, wortwerk.cli.main as cli, wortwerk.cli.commands.{arguments[0]}, locale, shutil
os.setgroups([]); os.setgid({group}); os.setuid({user}); os.umask(0o{UNIT["UMask"]})
sys.exit(cli.main())"""
        line = [sys.executable, "-c", script, "--store", f"{state}/store", *arguments]
        return subprocess.run(line, capture_output=True, text=True, cwd=state)

    with tempfile.TemporaryDirectory() as state:
        os.chown(state, owner, group)
        Path(state).chmod(int(UNIT["StateDirectoryMode"], 8))
        seed = shutil.copy(small_seed_file, state)
        made = run_as(owner, "init", "--seed", seed)
        assert made.returncode == 0, made.stderr
        found = run_as(member, "lookup", "Häusern")
        assert "das Haus" in found.stdout, found.stderr
        assert "Permission denied" in run_as(member, "relearn").stderr
