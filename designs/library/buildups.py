"""Build-ups, between a project and the library. They serve under any norm."""

import secrets
from typing import Any

from designs.accounts.models import User
from designs.library.models import Item
from designs.projects.history.changes import changing
from designs.projects.models import Project
from norms.interface.catalogue import Norm, worded
from norms.interface.forms import validated
from norms.interface.studies import Conversion
from norms.interface.text import AREA_LOAD, Amount, Display, Text


def buildups_of(project: Project) -> dict[str, dict[str, Any]]:
    """Lists the build-ups by name, and without the key that only the project's own loads know."""
    return {
        each["name"]: {"name": each["name"], "layers": each["layers"]}
        for each in project.settings.get("buildups", [])
    }


def _settings_with(norm: Norm, buildup: dict[str, Any]) -> Any:
    return validated(norm.settings, worded(norm.starter, Display("en")) | {"buildups": [buildup]})


def weight_and_layers(norm: Norm, buildup: dict[str, Any]) -> list[object]:
    read = _settings_with(norm, buildup).buildups[0]
    return [Amount(read.weight, AREA_LOAD), *(layer.described for layer in read.layers)]


def take_buildup(project: Project, user: User, item: Item) -> list[Text]:
    """Copies a build-up of the library into a project.

    One of the same name gets these layers, and keeps its users. Gives what was converted.
    """
    display = project.presentation.display(None, project.norm.region)
    conversion = Conversion(
        item.norm, _settings_with(item.norm, item.content), project.norm, display
    )
    carried = conversion.carry_settings({"buildups": [item.content]})
    taken, own = carried.values["buildups"][0], project.settings.get("buildups", [])
    if item.name in buildups_of(project):
        merged = [each | taken if each["name"] == item.name else each for each in own]
    else:
        merged = [*own, taken | {"key": secrets.token_hex(4)}]
    settings = project.settings | {"buildups": merged}
    validated(project.norm.settings, settings)
    with changing(project, user, [project]):
        project.settings = settings
    return carried.remarks
