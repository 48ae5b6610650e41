"""Load cases, the settings of a project, and the links between elements."""

from norms.loads.combinations import CASES, PATTERNED, family, in_order, is_alternative
from norms.loads.links import Link, OutputKey, Source, SourceName, Upstream, distinct_outputs
from norms.loads.settings import Settings
from norms.loads.soil import SOIL_PRESSURE
from norms.loads.sources import CASE_NAMES, Exposure, Surface

__all__ = [
    "CASES",
    "CASE_NAMES",
    "PATTERNED",
    "SOIL_PRESSURE",
    "Exposure",
    "Link",
    "OutputKey",
    "Settings",
    "Source",
    "SourceName",
    "Surface",
    "Upstream",
    "distinct_outputs",
    "family",
    "in_order",
    "is_alternative",
]
