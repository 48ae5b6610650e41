"""One element under each norm, check by check."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from designs.projects.chain import upstream_of
from designs.projects.models import Element
from designs.workspace.choices import material_key, own_settings
from norms.interface.catalogue import Norm
from norms.interface.forms import InputError, validated
from norms.interface.projects import check_inputs
from norms.interface.sheets import Check, Sheet
from norms.interface.studies import Conversion
from norms.interface.text import Text


@dataclass(frozen=True)
class Column:
    """With no `sheet`, the `refusals` say why this norm cannot check the element."""

    norm: Norm
    sheet: Sheet | None
    remarks: Sequence[Text] = ()
    refusals: Sequence[str] = ()


def column_under(conversion: Conversion, element: Element, chosen: dict[str, Any]) -> Column:
    norm, kind = conversion.target, element.kind_key
    shared = conversion.carry_settings(element.project.settings)
    buildups = {"buildups": shared.values.get("buildups", [])}
    try:
        settings = validated(norm.settings, buildups | own_settings(chosen, norm))
        carried, inputs = conversion.carry_inputs(
            kind, element.inputs, chosen[material_key(0)], settings
        )
    except InputError as error:
        return Column(norm, None, (), [p.on_a_page(conversion.display) for p in error.problems])
    above = upstream_of(element, conversion.settings)
    under = conversion.target_kind(kind) or element.kind
    return Column(norm, check_inputs(under, inputs, settings, True, above), carried.remarks)


def rows_of(columns: Sequence[Column]) -> list[tuple[Text, list[Check | None]]]:
    """Lists a row for each check that any norm makes, with None where a norm does not make it."""
    by_key = [{c.key: c for c in column.sheet.checks} if column.sheet else {} for column in columns]
    titles: dict[str, Text] = {}
    for checks in by_key:
        for key, check in checks.items():
            titles.setdefault(key, check.title)
    # Keys of one family, such as the deflections, begin with the same word.
    families = list(dict.fromkeys(key.split("_")[0] for key in titles))
    keys = sorted(titles, key=lambda key: families.index(key.split("_")[0]))
    return [(titles[key], [checks.get(key) for checks in by_key]) for key in keys]
