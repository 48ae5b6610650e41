"""The memoria of the example house, each depth in a fresh process: its time and its memory."""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

from bench import Measured


def peak_megabytes() -> float:
    """Of this process alone, on Linux. `getrusage` would count the peak of its parent too."""
    status = Path("/proc/self/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def _write(depth: str, folder: Path) -> None:
    """Runs `tijeral report` with its modules loaded, as in the server, and times WeasyPrint."""
    from config.standalone import set_up_for_reports
    from designs.cli.main import main
    from norms import check_project

    set_up_for_reports()
    import weasyprint

    from designs.rendering import weasy

    check_project(json.loads((folder / "house.json").read_bytes()))  # loads the house's kinds
    inside, pages = [], []
    print_pdf, write_pdf = weasy.print_pdf, weasyprint.Document.write_pdf

    def timed(*arguments: Any) -> bytes:
        start = perf_counter()
        pdf = print_pdf(*arguments)
        inside.append(perf_counter() - start)
        return pdf

    def counted(document: Any, *arguments: Any, **options: Any) -> Any:
        pages.append(len(document.pages))
        return write_pdf(document, *arguments, **options)

    weasy.print_pdf, weasyprint.Document.write_pdf = timed, counted  # type: ignore[assignment]
    start = perf_counter()
    main(["report", str(folder / "house.json"), "-o", str(folder / "out.pdf"), "--detail", depth])
    print(json.dumps([inside[0], perf_counter() - start, pages[0], peak_megabytes()]))


def measure() -> Iterator[Measured]:
    # Making the example loads every kind of every norm, which printing it does not.
    from norms.codes.registry import NORMS
    from norms.examples.files import example_project
    from norms.project.file import encode

    house = encode(example_project(NORMS["e010-2014"], "es"))
    for depth in ("summary", "standard", "full"):
        with TemporaryDirectory() as folder:
            Path(folder, "house.json").write_bytes(house)
            start = perf_counter()
            output = subprocess.check_output([sys.executable, "-m", "bench.memoria", depth, folder])
        inside, whole, pages, peak = json.loads(output)
        outside, allowed = 1 - inside / whole, 100 + 4 * pages
        yield Measured(
            f"A {depth} memoria spends at most 20 % of its time outside WeasyPrint, "
            "in 100 MB plus 4 MB a page",
            f"{outside:.0%} of {whole:.1f} s, beside {perf_counter() - start - whole:.1f} s to "
            f"start and stop Python; {peak:.0f} MB of {allowed} MB for {pages} pages",
            outside <= 0.2 and peak < allowed,
        )


if __name__ == "__main__":
    _write(sys.argv[1], Path(sys.argv[2]))
