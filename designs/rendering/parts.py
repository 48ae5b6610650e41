"""Prints the parts of a document, each only once, and on several cores when there are many.

A worker process imports this module, so it needs no Django.
"""

import gc
import hashlib
import os
import sys
from collections import OrderedDict
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from multiprocessing import get_context, parent_process
from threading import Lock, Thread

from designs.rendering import weasy
from designs.rendering.printed import Printed

_MOST_BYTES, _MOST_WORKERS = 48 * 2**20, 4
_WORTH_SHARING = 200_000  # characters of HTML, which take several times a worker's start
_kept: OrderedDict[bytes, Printed] = OrderedDict()
_lock = Lock()


def _keep(key: bytes, printed: Printed) -> None:
    with _lock:
        _kept.pop(key, None)
        _kept[key] = printed
        while sum(len(each.pdf) for each in _kept.values()) > _MOST_BYTES:
            _kept.popitem(last=False)


def _printed_in_a_worker(html: str) -> Printed:
    printed = weasy.print_part(html)
    gc.collect()  # a laid-out page is full of cycles, which would pile up from part to part
    return printed


def _start_worker() -> None:
    def end_with_the_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    Thread(target=end_with_the_parent, daemon=True).start()
    if sys.platform != "win32":  # so that someone who is typing comes first
        os.nice(15)
    gc.freeze()
    gc.disable()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _each_printed(parts: Mapping[bytes, str]) -> Iterator[tuple[bytes, Printed]]:
    workers = min(_cores(), _MOST_WORKERS, len(parts))
    if workers < 2 or sum(map(len, parts.values())) < _WORTH_SHARING:
        yield from ((key, weasy.print_part(html)) for key, html in parts.items())
        return
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker)
    try:
        longest_first = sorted(parts, key=lambda key: -len(parts[key]))
        keys = {pool.submit(_printed_in_a_worker, parts[key]): key for key in longest_first}
        yield from ((keys[each], each.result()) for each in as_completed(keys))
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def print_parts(
    parts: Sequence[str], report: Callable[[float], None] = lambda done: None
) -> list[Printed]:
    """Prints pages of HTML. `report` is told the share done, and what it raises ends the work."""
    keys = [hashlib.sha256(html.encode()).digest() for html in parts]
    found = {key: known for key in keys if (known := _kept.get(key))}
    missing = {key: html for key, html in zip(keys, parts, strict=True) if key not in found}
    whole, done = sum(map(len, missing.values())), 0
    for key, printed in _each_printed(missing):
        found[key] = printed
        done += len(missing[key])
        report(done / whole)
    for key, printed in found.items():
        _keep(key, printed)
    return [found[key] for key in keys]
