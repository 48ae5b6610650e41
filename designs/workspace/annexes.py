"""The tools that a project holds, and the timber that one finds."""

import hashlib
import json
from typing import Any

from django.utils.translation import gettext as _

from designs.accounts.models import Firm, User
from designs.library.models import Item
from designs.projects.history.changes import Refused, changing
from designs.projects.models import Project
from designs.projects.turns import holding
from norms.interface.catalogue import MOST_TOOLS, Computed, ToolHeading
from norms.interface.forms import InputError, validated
from norms.interface.projects import read_tools
from norms.interface.text import Display


def version_of(stored: object) -> str:
    """Gives a digest of a stored value.

    A form carries this, so that it never replaces what its author has not seen.
    """
    return hashlib.sha256(json.dumps(stored, sort_keys=True).encode()).hexdigest()[:16]


def computed_tools(project: Project) -> list[Computed]:
    return [use.computed() for use in read_tools(project.tools)]


def named(name: str, display: Display) -> str:
    try:
        return validated(ToolHeading, {"name": name}).name
    except InputError as error:
        raise Refused(error.problems[0].on_a_page(display)) from None


def put_tool(project: Project, user: User, entry: dict[str, Any], replaces: str = "") -> None:
    """Adds a tool to a project, or replaces one.

    `replaces` is the version of the tool whose place it takes.
    """
    tools = list(project.tools)
    versions = [version_of(each) for each in tools]
    if not replaces:
        tools.append(entry)
    elif replaces in versions:
        tools[versions.index(replaces)] = entry
    else:
        raise Refused(_("It has been changed or removed since this page was opened."))
    if len(tools) > MOST_TOOLS:
        raise Refused(_("A project holds at most %(limit)s tools.") % {"limit": MOST_TOOLS})
    if sum(each["name"] == entry["name"] for each in tools) > 1:
        raise Refused(_("The memoria already has “%(name)s”. Use another name.") % entry)
    with holding(project), changing(project, user, [project]):
        project.tools = tools


def remove_tool(project: Project, user: User, version: str) -> None:
    kept = [each for each in project.tools if version_of(each) != version]
    if kept == project.tools:
        raise Refused(_("It has been changed or removed since this page was opened."))
    with holding(project), changing(project, user, [project]):
        project.tools = kept


def keep_material(firm: Firm, user: User, name: str, computed: Computed) -> None:
    if "material" not in computed.sheet.results:
        raise Refused(_("These results give no timber to save."))
    _item, is_new = firm.library.get_or_create(
        kind=Item.Kind.MATERIAL,
        norm_key=computed.tool.norm,
        name=name,
        defaults={"content": computed.sheet.results["material"], "author": user},
    )
    if not is_new:
        raise Refused(_("The library already has “%(name)s”. Use another name.") % {"name": name})
