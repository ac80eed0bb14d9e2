"""Ctrl-C, threads and fork. Each job here would run for hours unless it were stopped."""

import multiprocessing
import os
import signal
import sys
import threading
import time

import comer
import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="threads are counted in /proc")

NEVER = "0,0,0;0,0,1;0,0,2;0,0,3"


def threads():
    return set(os.listdir("/proc/self/task"))


def assert_no_thread_is_left(before):
    # The system lists a thread for a moment after it has been joined.
    for _ in range(100):
        if threads() <= before:
            return
        time.sleep(0.01)
    pytest.fail("a thread is still running")


@pytest.mark.parametrize(
    "job",
    [
        lambda: [comer.cycles("2^61-1", 65026) for _ in range(999)],
        lambda: [comer.counts(2**50 - 27, 4) for _ in range(999)],
        lambda: list(comer.search("custom", 3000, forbid=NEVER)),
        lambda: list(comer.survey(4000, min_p=10**9, forbidding=True)),
        lambda: comer.represent("33_65", effort=10**6),
        lambda: comer.verify("custom", [(3000, 0)], forbid=NEVER),
    ],
)
def test_ctrl_c_stops_the_work(job):
    before, usual = threads(), signal.signal(signal.SIGINT, signal.default_int_handler)
    # That the timer gets to run shows that the interpreter is released.
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    with pytest.raises(KeyboardInterrupt) as raised:
        job()
    signal.signal(signal.SIGINT, usual)
    timer.join()
    assert_no_thread_is_left(before)
    assert raised.traceback


def test_dropping_a_half_read_search_stops_it():
    before, rows = threads(), comer.search("ramsey", range(1, 60000))
    assert next(rows).p == 2 and threads() > before
    del rows
    assert_no_thread_is_left(before)


def work(n):
    return [row.p for row in comer.search("ramsey", n, threads=2)], comer.counts(100000643, 23, threads=2).sum()


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_works_after_fork():
    expected, running = work(7), comer.search("custom", 3000, forbid=NEVER, threads=1)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(work, [7, 7]) == [expected, expected]
    running.close()
