"""The project file, its evaluation, its open points and its result."""

from norms.elements.checking import broken_link, check_inputs
from norms.examples.files import DRAWN, drawn_example
from norms.project import file
from norms.project.encodings import ENCODINGS, read_text
from norms.project.evaluator import Entry, Evaluator, SourceCache, check_elements, digest
from norms.project.file import decode, encode, too_large
from norms.project.following import followed_keys
from norms.project.foundations import Checked, LoadPathFigure, foundation_tables, load_paths
from norms.project.headings import (
    FORMAT,
    MOST_BYTES,
    MOST_ELEMENTS,
    Annex,
    ElementHeading,
    Presentation,
    ProjectHeading,
    by_group,
)
from norms.project.json_schema import (
    Schema,
    closed_object,
    element_outline,
    project_outline,
    project_schema,
)
from norms.project.load_path import circular, reached, takers, trail
from norms.project.points.forces import SUPPORTS
from norms.project.points.listing import TITLES, OpenPoint, Site, Standing, open_points
from norms.project.points.places import LONGEST_REASON, MOST_ACCEPTED, Acceptance, topic_of
from norms.project.points.summary import Member, summary_of
from norms.project.reading import (
    REPEATED_NAME,
    Element,
    Project,
    derived_elements,
    find_kind,
    find_norm,
    located,
    read_accepted,
    read_annexes,
    read_element,
    read_on_ground,
    read_project,
    read_specifications,
    read_tools,
)
from norms.project.result import element_result, invalid_result, points_of, result_of

__all__ = [
    "DRAWN",
    "ENCODINGS",
    "FORMAT",
    "LONGEST_REASON",
    "MOST_ACCEPTED",
    "MOST_BYTES",
    "MOST_ELEMENTS",
    "REPEATED_NAME",
    "SUPPORTS",
    "TITLES",
    "Acceptance",
    "Annex",
    "Checked",
    "Element",
    "ElementHeading",
    "Entry",
    "Evaluator",
    "LoadPathFigure",
    "Member",
    "OpenPoint",
    "Presentation",
    "Project",
    "ProjectHeading",
    "Schema",
    "Site",
    "SourceCache",
    "Standing",
    "broken_link",
    "by_group",
    "check_elements",
    "check_inputs",
    "circular",
    "closed_object",
    "decode",
    "derived_elements",
    "digest",
    "drawn_example",
    "element_outline",
    "element_result",
    "encode",
    "file",
    "find_kind",
    "find_norm",
    "followed_keys",
    "foundation_tables",
    "invalid_result",
    "load_paths",
    "located",
    "open_points",
    "points_of",
    "project_outline",
    "project_schema",
    "reached",
    "read_accepted",
    "read_annexes",
    "read_element",
    "read_on_ground",
    "read_project",
    "read_specifications",
    "read_text",
    "read_tools",
    "result_of",
    "summary_of",
    "takers",
    "too_large",
    "topic_of",
    "trail",
]
