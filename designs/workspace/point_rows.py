"""Open points as the pages list them, each place with a link to the field that mends it."""

from collections.abc import Iterator
from typing import NamedTuple

from django.urls import reverse

from designs.projects.access import reader_display
from designs.projects.houses import DerivedRow, plan_url
from designs.projects.verdicts import Survey
from norms.interface.building import thing_name
from norms.interface.projects import SUPPORTS, OpenPoint, Standing


class PlaceRow(NamedTuple):
    standing: Standing
    url: str
    description: str


class PointRow(NamedTuple):
    point: OpenPoint
    places: list[PlaceRow]

    @property
    def can_rest_on_the_ground(self) -> bool:
        return all(row.standing.can_rest_on_the_ground for row in self.places)


def point_rows(found: Survey, element: str | None = None) -> Iterator[PointRow]:
    """Lists the open points of the whole project, or those that name one element."""
    for point in found.points:
        own = [each for each in point.places if element is None or element in each.names]
        if distinct := {each.code: each for each in own}:
            yield PointRow(point, [_place_row(found, each) for each in distinct.values()])


def _place_row(found: Survey, standing: Standing) -> PlaceRow:
    place = standing.place
    if place.is_of_the_site:
        page = reverse("project_data", args=[found.chain.project.pk, "settings"])
        return PlaceRow(standing, f"{page}#{place.field}", "")
    element = found.named(place.element)
    if isinstance(element, DerivedRow) and element.derived.role == "balance":
        where = reader_display(element.project).text(thing_name(place.field))
        return PlaceRow(standing, plan_url(element.project, place.field), where)
    anchor = SUPPORTS if place.field == SUPPORTS else f"inputs.{place.field}".rstrip(".")
    return PlaceRow(standing, f"{element.get_absolute_url()}#{anchor}", element.description)
