"""The searches that follow each edit: sections that pass, and designs of a joint.

A short one is made in the request. A long one goes to the worker, which drops it if the element
changes meanwhile, and stops it in the end with what it has found.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass
from itertools import islice
from time import monotonic, thread_time
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import get_language

from designs.accounts.models import User
from designs.forms.widgets import fill_fields
from designs.jobs import queue
from designs.jobs.models import Job
from designs.jobs.running import Run, Stopped
from designs.projects.access import reader_display
from designs.projects.chain import Chain, entry_of
from designs.projects.models import Element
from designs.workspace import offers
from norms.interface.forms import InputError
from norms.interface.sheets import watched_by
from norms.interface.studies import (
    each_section,
    holds,
    largest_spacing,
    largest_span,
    others_fail,
    proposals_for,
)

IN_THE_REQUEST = 1.0  # seconds of CPU
IN_THE_WORKER = 20.0
_BETWEEN_LOOKS = 0.25  # seconds, at whether the element has changed
_OFFERED = 5


class OutOfTime(Exception):  # noqa: N818 - nothing went wrong
    """The search has had its time."""


class NoSuchSection(LookupError):  # noqa: N818
    """The element has no section of that name."""


@dataclass(frozen=True)
class Search:
    """`of` is the path of a section among the inputs. Without one, a joint is designed."""

    of: str = ""
    every: bool = False

    def answer(
        self, element: Element, seconds: float, look: Callable[[], None] | None = None
    ) -> str:
        """As HTML. Past these `seconds` it raises `OutOfTime`, or with `look` shows what it has.

        `look` is called before each trial.
        """
        project, end = element.project, thread_time() + seconds
        page = {"project": project, "element": element, "display": reader_display(project)}
        page |= {"key": self.of, "every": self.every, "offers": [], "is_cut_short": True}

        def watch() -> None:
            if look:
                look()
            if thread_time() > end:
                raise OutOfTime

        with watched_by(watch), suppress(*[OutOfTime] * bool(look)):
            (self._sections if self.of else self._designs)(element, page)
            page["is_cut_short"] = False
        return render_to_string(f"projects/{'sections' if self.of else 'proposals'}.html", page)

    def _sections(self, element: Element, page: dict[str, Any]) -> None:
        member, display = offers.candidate_of(element), page["display"]
        paths = {".".join(map(str, path)): path for path in member.sections}
        if self.of not in paths and not (self.of == "section" and self.of in member.stored):
            raise NoSuchSection(self.of)
        path = paths.get(self.of, (self.of,))
        found = each_section(member, path, member.stock(element.project.norm.stock))
        if not self.every:
            # While another group of bars fails, no size of this one would make the whole pass.
            alone = page["others_fail"] = others_fail(member, path)
            passing = (
                pair for pair in found if (holds(pair[1], path) if alone else pair[1].passes)
            )
            found = islice(passing, _OFFERED)
            page["has_table"] = offers.has_span_table(member)
        for section, sized in found:
            page["offers"].append(offers.of_section(member, section, sized, display, str(path[0])))
        if not self.every:
            reaches = filter(None, (largest_span(member), largest_spacing(member)))
            page["reaches"] = [offers.of_reach(reach, display) for reach in reaches]

    def _designs(self, element: Element, page: dict[str, Any]) -> None:
        joint = offers.candidate_of(element)
        if joint.inputs is not None:
            with suppress(InputError):
                found = proposals_for(joint.kind, joint.inputs, joint.settings, joint.sources)
                display = page["display"]
                page["offers"] = [(p, fill_fields("inputs", p.changes, display)) for p in found]


def _state_of(element: Element) -> str:
    """It changes with the element's inputs, the settings, and anything above it."""
    return Chain.above(element.project, element.sources).key_of(entry_of(element))


def start_search(element: Element, user: User, search: Search) -> Job:
    project = element.project
    arguments = {"element": element.pk, "state": _state_of(element), "search": asdict(search)}
    arguments |= {"language": get_language(), "units": project.reader_units}
    basis = [arguments, project.display]
    return queue.start(project, user, Job.Kind.SEARCH, arguments, basis)


def run_search(run: Run) -> None:
    asked, next_look = run.job.arguments, 0.0

    def current() -> Element:
        """Raises `Stopped` if it is no longer as it was when the search was asked for."""
        element = Element.objects.filter(pk=asked["element"], deleted=False).first()
        if element is None or _state_of(element) != asked["state"]:
            queue.cancel(run.job)
            raise Stopped
        return element

    def look() -> None:
        nonlocal next_look
        run.report(0)
        if monotonic() > next_look:
            current()
            next_look = monotonic() + _BETWEEN_LOOKS

    element = current()
    element.project.reader_units = asked["units"]
    run.finish(result={"html": Search(**asked["search"]).answer(element, IN_THE_WORKER, look)})
