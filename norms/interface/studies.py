"""What is worked out from a checked project: sizing, take-off, conversion, specifications."""

from norms.studies.conversion.elements import Conversion, timber_in
from norms.studies.conversion.timbers import in_the_same_place, nearest_timber, timbers_of
from norms.studies.sizing.candidate import Candidate
from norms.studies.sizing.project import Sized, size_project, sized_source, timber_bought
from norms.studies.sizing.proposing import best_design, proposals_for
from norms.studies.sizing.reach import Reach, grows_with_spacing, largest_spacing, largest_span
from norms.studies.sizing.sections import each_section, holds, lightest, others_fail
from norms.studies.sizing.span_table import span_table
from norms.studies.specifications import Specification, specifications
from norms.studies.takeoff import tables
from norms.studies.takeoff.counting import TakeOff, take_off
from norms.studies.takeoff.items import Item, concrete_item
from norms.studies.takeoff.tables import price_of

__all__ = [
    "Candidate",
    "Conversion",
    "Item",
    "Reach",
    "Sized",
    "Specification",
    "TakeOff",
    "best_design",
    "concrete_item",
    "each_section",
    "grows_with_spacing",
    "holds",
    "in_the_same_place",
    "largest_spacing",
    "largest_span",
    "lightest",
    "nearest_timber",
    "others_fail",
    "price_of",
    "proposals_for",
    "size_project",
    "sized_source",
    "span_table",
    "specifications",
    "tables",
    "take_off",
    "timber_bought",
    "timber_in",
    "timbers_of",
]
