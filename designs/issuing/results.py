"""A revision's results, and how two sets of results differ, element by element."""

from dataclasses import asdict, dataclass
from math import isclose
from typing import Any

from designs.issuing.models import Recheck, Revision
from norms.interface.catalogue import engine_version
from norms.interface.forms import InputError, excerpt
from norms.interface.projects import Project, check_elements, read_project, result_of

Result = dict[str, Any]
_PRECISION = 5e-4  # well under the last printed digit of a ratio
_NOT_FORCES = ("status", "ratio", "governing", "checks", "notes")


@dataclass(frozen=True)
class Shift:
    """One element. Each side has `status` and `ratio`, and is None where it does not exist."""

    name: str
    before: Result | None
    after: Result | None
    checks: list[dict[str, Any]]  # those that differ, each with `title`, `before` and `after`
    forces: bool = False  # whether reactions or other values differ


def results_of(project: Project) -> Result:
    """Gives the results that a revision keeps.

    Each check keeps its title in the memoria's language, since a later engine may drop it.
    """
    checked, display = list(check_elements(project, steps=False)), project.display()
    results = result_of(project, display, checked)
    for element, sheet in checked:
        stored = results["elements"][element.heading.name]["checks"]
        for check in sheet.checks:
            stored[check.key]["title"] = display.text(check.title)
    return results


def shifts(before: dict[str, Result], after: dict[str, Result]) -> list[Shift]:
    """Lists what changed between the `elements` of two results. Those that agree are left out."""
    found = []
    for name in after | before:
        old, new = before.get(name), after.get(name)
        shift = Shift(name, _verdict(old), _verdict(new), [])
        if old and new and "checks" in new:
            forces = [key for key in old if key in new and key not in _NOT_FORCES]
            differ = not all(_agree(old[key], new[key]) for key in forces)
            checks = _differing(old["checks"], new["checks"])
            shift = Shift(name, shift.before, shift.after, checks, differ)
        if shift.checks or shift.forces or not _agree(shift.before, shift.after):
            found.append(shift)
    return found


def _verdict(result: Result | None) -> Result | None:
    return result and {key: result.get(key) for key in ("status", "ratio")}


def _differing(before: dict[str, Result], after: dict[str, Result]) -> list[dict[str, Any]]:
    rows = [
        {
            "title": check["title"],
            "before": _verdict(before.get(key)),
            "after": _verdict(after.get(key)),
        }
        for key, check in (before | after).items()
    ]
    return [row for row in rows if not _agree(row["before"], row["after"])]


def _agree(old: Any, new: Any) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() == new.keys() and all(_agree(old[key], new[key]) for key in old)
    if isinstance(old, list | tuple) and isinstance(new, list | tuple):
        return len(old) == len(new) and all(map(_agree, old, new))
    if isinstance(old, int | float) and isinstance(new, int | float):
        return isclose(old, new, rel_tol=_PRECISION, abs_tol=_PRECISION)
    return bool(old == new)


def drift(revision: Revision) -> list[Shift]:
    """Lists where this engine disagrees with the one that issued the revision. Worked out once."""
    engine = engine_version()
    if revision.engine == engine:
        return []
    recheck = revision.rechecks.filter(engine=engine).first()
    if recheck is None:
        found = shifts(revision.results["elements"], _rechecked(revision.inputs))
        recheck = Recheck(revision=revision, engine=engine, shifts=[asdict(s) for s in found])
        Recheck.objects.bulk_create([recheck], ignore_conflicts=True)
    return [Shift(**stored) for stored in recheck.shifts]


def _rechecked(inputs: dict[str, Any]) -> dict[str, Result]:
    """An element that this engine refuses is invalid, and the others are still checked."""
    left = inputs["elements"]
    is_drawn = "building" in inputs
    found = {element["name"]: {"status": "invalid"} for element in left}
    while left or is_drawn:
        try:
            read = read_project(inputs | {"elements": left}, broken_links_fail=True)
            elements = results_of(read)["elements"]
        except InputError as error:
            faulty = {excerpt(problem.element) for problem in error.problems}
            accepted = [element for element in left if excerpt(element["name"]) not in faulty]
            is_drawn &= len(accepted) < len(left)
            left = accepted if len(accepted) < len(left) else []
        else:
            return found | dict(elements)
    return found
