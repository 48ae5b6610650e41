"""Between stored projects and project files."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction

from designs.accounts.models import Firm
from designs.projects.models import Element, Project
from norms.interface.projects import Project as ProjectFile
from norms.interface.projects import read_project


def element_source(element: Element) -> dict[str, Any]:
    optional = {"description": element.description, "group": element.group}
    heading = {"name": element.name, "kind": element.kind_key}
    given = {key: text for key, text in optional.items() if text}
    counted = {"quantity": element.quantity} if element.quantity != 1 else {}
    grounded = {"on_ground": element.on_ground} if element.on_ground else {}
    return heading | given | counted | grounded | {"inputs": element.inputs}


def project_source(project: Project) -> dict[str, Any]:
    optional = {
        "tools": project.tools,
        "specifications": project.specifications,
        "accepted": project.accepted,
        "annexes": project.annexes,
    }
    return (
        {
            "format": project.format,
            "name": project.name,
            "norm": project.norm_key,
            "details": project.details,
            "display": project.display,
            "settings": project.settings,
            "elements": [element_source(element) for element in project.live_elements()],
        }
        | ({} if project.building is None else {"building": project.building})
        | {key: value for key, value in optional.items() if value}
    )


def annex_files(project: Project, annexes: Sequence[Mapping[str, str]]) -> dict[str, bytes]:
    """Gives the files of some annexes of a project, by their digests."""
    found = project.firm.annex_files.filter(sha256__in=[each.get("sha256") for each in annexes])
    return {each.sha256: bytes(each.content) for each in found}


def read_stored(project: Project) -> ProjectFile:
    """Reads a stored project as a project file.

    Raises `InputError`. A broken link fails its element, as it does in the workspace.
    """
    return read_project(project_source(project), broken_links_fail=True)


def store_project(firm: Firm, source: Any) -> Project:
    """Stores a project file as a new project.

    Raises `InputError`, and stores nothing, unless the whole file is valid.
    """
    # A half-drawn house is kept, so its faults are no bad input here.
    read = read_project(source, broken_links_fail=isinstance(source, dict) and "building" in source)
    with transaction.atomic():
        project = Project.objects.create(
            firm=firm,
            name=read.heading.name,
            norm_key=read.norm.key,
            details=source.get("details", {}),
            display=source.get("display", read.norm.display),
            settings=source.get("settings", {}),
            tools=[
                entry | {"name": use.name, "tool": use.key}
                for use, entry in zip(read.tools, source.get("tools", ()), strict=True)
            ],
            specifications=source.get("specifications", {}),
            building=source.get("building"),
            annexes=[each.model_dump() for each in read.annexes],
            accepted=[acceptance.model_dump() for acceptance in read.accepted],
        )
        Element.objects.bulk_create(
            Element(
                project=project,
                kind_key=element.kind.key,
                inputs=given["inputs"],
                on_ground=list(element.on_ground),
                position=position,
                **element.heading.model_dump(),
            )
            for position, (element, given) in enumerate(
                zip(read.by_hand, source.get("elements", ()), strict=True)
            )
        )
    return project
