from wortwerk.cli.main import main
from wortwerk.grammar.seed.editions import EDITIONS, Edition
from wortwerk.lexicon import status
from wortwerk.store import Store


def edition(path):
    with Store.open(path, readonly=True) as store, store.read() as view:
        return Edition(view.seed.size, view.seed.digest())


def advises(path, capsys):
    assert main(["--store", str(path), "status"]) == 0
    return "relearn --seed" in capsys.readouterr().out


def test_the_bundled_seed_is_the_last_edition(bundled_store):
    assert edition(bundled_store) == EDITIONS[-1], "add the new seed to EDITIONS"


def test_status_advises_only_a_store_with_an_earlier_edition(
    bundled_store, small_store, monkeypatch, capsys
):
    assert not advises(bundled_store, capsys)
    same_size = edition(small_store)._replace(digest="another")
    monkeypatch.setattr(status, "EDITIONS", (same_size, *EDITIONS, Edition(1, "next")))
    assert advises(bundled_store, capsys)
    assert not advises(small_store, capsys)
