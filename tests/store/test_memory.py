from wortwerk.pipeline.learn.seeding import create_store


def test_views_share_a_memory_until_the_store_changes(tmp_path, small_seed):
    with create_store(tmp_path, small_seed) as store:
        with store.read() as view:
            view.memory("answers")["question"] = 42
        with store.read() as view:
            assert view.memory("answers") == {"question": 42}
        with store.write() as writer:
            assert writer.memory("answers") == {}
            writer.meta.set("name", "value")
        with store.read() as view:
            assert view.memory("answers") == {}
