"""Choices that a form shows as drawings."""

from collections.abc import Hashable
from dataclasses import dataclass

from norms.schema.fields import Option


@dataclass(frozen=True)
class Pictured(Option):
    """`figure` is of a type that has a drawing."""

    figure: Hashable = None
