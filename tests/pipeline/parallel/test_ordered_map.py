import multiprocessing
import os

import pytest

from wortwerk.pipeline.parallel.ordered_map import Workers, ordered_map

# Workers cannot import this module, so the items are expressions and the function is `eval`.
PROCESS_ID = "__import__('os').getpid()"
SLOW_ZERO = "__import__('time').sleep(0.3) or 0"
KILLS_A_WORKER = (
    f"{os.getpid()} if {PROCESS_ID} == {os.getpid()} else __import__('signal').raise_signal(9)"
)


def test_results_come_in_order_and_the_workers_end_with_the_block():
    items = [SLOW_ZERO, *"12345678"]
    others = set(multiprocessing.active_children())
    with Workers(2) as workers:
        results = list(ordered_map(eval, items, workers, ahead=4))
        assert set(multiprocessing.active_children()) - others
    assert results == list(zip(items, range(9), strict=True))
    assert set(multiprocessing.active_children()) <= others


@pytest.mark.parametrize(("jobs", "ahead", "most"), [(1, 3, 1), (2, 3, 3), (2, 1, 1)])
def test_reading_ahead_is_bounded(jobs, ahead, most):
    read = []
    items = (read.append(number) or number for number in range(9))
    with Workers(jobs) as workers:
        leads = [len(read) - n for n, _ in ordered_map(abs, items, workers, ahead=ahead)]
    assert (len(leads), max(leads)) == (9, most)


@pytest.mark.parametrize(("jobs", "items", "here"), [(1, 9, 9), (2, 0, 0), (2, 2, 2), (2, 3, 0)])
def test_one_job_or_few_items_stay_in_this_process(jobs, items, here):
    with Workers(jobs) as workers:
        results = ordered_map(
            lambda _: "here", [PROCESS_ID] * items, workers, ahead=4, few=2, in_worker=eval
        )
        places = [place for _, place in results]
    assert (len(places), places.count("here")) == (items, here)


def test_the_same_workers_serve_several_maps():
    with Workers(2) as workers:
        maps = (ordered_map(eval, [PROCESS_ID] * 2, workers, ahead=2) for _ in range(3))
        ids = {pid for results in maps for _, pid in results}
    assert len(ids) <= 2 and os.getpid() not in ids


@pytest.mark.parametrize(
    ("activity", "logged"),
    [("counting", ["a counting worker died; counting goes on in one process"]), (None, [])],
)
def test_this_process_takes_over_from_a_killed_worker(activity, logged, caplog):
    items = [*[PROCESS_ID] * 4, KILLS_A_WORKER, *[PROCESS_ID] * 4]
    with Workers(2, activity) as workers:
        results = list(ordered_map(eval, items, workers, ahead=3))
        later = list(ordered_map(eval, [PROCESS_ID], workers, ahead=3))
    assert [item for item, _ in results] == items
    assert [pid == os.getpid() for _, pid in results] == [False] * 4 + [True] * 5
    assert later == [(PROCESS_ID, os.getpid())]
    assert caplog.messages == logged


def test_an_error_of_the_function_reaches_the_caller():
    with Workers(2) as workers, pytest.raises(ValueError, match="Haus"):
        list(ordered_map(int, ["1", "Haus"], workers, ahead=2))


def test_a_single_worker_frees_the_cycles_of_one_task_before_the_next():
    leak = "class A: pass\na = A(); a.me = a; import sys, weakref; sys.left = weakref.ref(a)"
    items = [f"exec({leak!r}, {{}})", "__import__('sys').left() is None"]
    with Workers(3, share=1) as workers:
        assert [result for _, result in ordered_map(eval, items, workers, ahead=2)] == [None, True]
