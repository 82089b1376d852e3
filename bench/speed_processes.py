"""Running a process, and watching its time and the memory of all its descendants."""

import json
import os
import platform
import resource
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path
from subprocess import PIPE, Popen

PROBES = Path(__file__).with_name("speed_probes.py")
SAMPLE_SECONDS = 0.05
REPEATS = 3


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float  # of all its processes
    heap_mb: float  # the highest that any one process reached
    mapped_mb: float
    output: str

    @property
    def figures(self):
        """What a probe printed last."""
        return json.loads(self.output.splitlines()[-1])


def memory_mb(pid="self"):
    """Return a process's heap and its mapped pages, which the kernel may drop at any time."""
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    status = dict(line.split(":", 1) for line in lines)
    heap, files, shared = (
        int(status.get(name, "0").split()[0]) * 1024 / 1e6
        for name in ("RssAnon", "RssFile", "RssShmem")
    )
    return heap, files + shared


def family(pid):
    yield pid
    for children in Path(f"/proc/{pid}/task").glob("*/children"):
        for child in children.read_text().split():
            yield from family(child)


def python(*arguments, watch=False):
    samples, done = [(0.0, 0.0)], threading.Event()

    def sample():
        while watch and not done.wait(SAMPLE_SECONDS):
            with suppress(OSError):  # a process has just ended
                samples.extend(map(memory_mb, family(process.pid)))

    line = [sys.executable, *map(str, arguments)]
    cpu, start = _children_cpu(), time.perf_counter()
    with Popen(line, stdout=PIPE, stderr=PIPE, encoding="utf-8") as process:
        sampler = threading.Thread(target=sample, daemon=True)
        sampler.start()
        output, messages = process.communicate()
        seconds = time.perf_counter() - start
    done.set()
    sampler.join()
    if process.returncode:
        sys.exit(f"{messages}{' '.join(line)} ended with status {process.returncode}")
    heap, mapped = map(max, zip(*samples, strict=True))
    return Run(seconds, _children_cpu() - cpu, heap, mapped, output)


def wortwerk(store, *arguments, watch=False):
    return python("-m", "wortwerk", "--store", store, *arguments, watch=watch)


def typical(store, *arguments):
    """Run a command several times, and return the run with the median time."""
    runs = [wortwerk(store, *arguments, watch=True) for _ in range(REPEATS)]
    return sorted(runs, key=attrgetter("seconds"))[REPEATS // 2]


def probe(name, *arguments, watch=False):
    return python(PROBES, name, *arguments, watch=watch)


def _children_cpu():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def hardware():
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 1e9
    return (
        f"{next(models, platform.machine())}, {len(os.sched_getaffinity(0))} cores, "
        f"{memory:.0f} GB, {platform.system()} {platform.release()}, "
        f"Python {platform.python_version()}; load before the run {os.getloadavg()[0]:.1f}"
    )
