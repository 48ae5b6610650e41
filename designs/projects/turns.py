"""Reading and calculating take no lock. Only the write does, and it checks that it is still due."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import ParamSpec, TypeVar

from django.db import transaction

from designs.projects.models import Element, Project

_Arguments = ParamSpec("_Arguments")
_Answer = TypeVar("_Answer")


class Overtaken(Exception):  # noqa: N818 - nothing went wrong
    """Someone saved what this request had read. Nothing was written."""


@contextmanager
def holding(project: Project, *elements: Element) -> Iterator[bool]:
    """Opens a transaction in which the project's own data and these elements are as they were read.

    It gives True if anything else in the project has changed since.
    """
    with transaction.atomic():
        read_at = project.changed_at
        _catch_up(project, Project.objects.select_for_update().filter(pk=project.pk).first())
        stored = project.elements.in_bulk([element.pk for element in elements])
        for element in elements:
            _catch_up(element, stored.get(element.pk))
        yield project.changed_at != read_at


def _catch_up(read: Project | Element, stored: Project | Element | None) -> None:
    """A review or a move leaves the version alone, and saving must not take either back."""
    if stored is None or stored.version != read.version:
        raise Overtaken
    for field in read._meta.concrete_fields:
        setattr(read, field.attname, field.value_from_object(stored))


def retried(view: Callable[_Arguments, _Answer]) -> Callable[_Arguments, _Answer]:
    """Runs a view again from its start when it is overtaken. It must write only in `holding`."""

    @wraps(view)
    def until_its_turn(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Answer:
        while True:
            try:
                return view(*args, **kwargs)
            except Overtaken:
                continue

    return until_its_turn
