"""A field that maps names to values, such as the nodes of a frame."""

from dataclasses import dataclass
from typing import Any

from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from norms.schema.fields import NOT_AN_OBJECT, Items
from norms.schema.problems import NamedIndex, Refusal
from norms.sheet.text import N_

REPEATED_ROW = N_("another row has this name")


@dataclass(frozen=True)
class Named(Items):
    """In the file, an object of name → value. Once read, and in a form, rows that have a `name`.

    `columns` are the fields of a row that make its value: one stands bare, and several in a list.
    With none, the value is an object of the row's other fields.
    """

    columns: tuple[str, ...] = ()
    bare: str = ""  # a field that a subclass lets stand alone, in place of the object

    def rows(self, stored: object) -> list[dict[str, Any]]:
        if not isinstance(stored, dict):
            raise Refusal(NOT_AN_OBJECT)
        self.count(list(stored))
        return [self._row(index, name, value) for index, (name, value) in enumerate(stored.items())]

    def _row(self, index: int, name: str, value: Any) -> dict[str, Any]:
        if len(self.columns) == 1:
            return {"name": name, self.columns[0]: value}
        if self.columns:
            if not isinstance(value, list) or len(value) != len(self.columns):
                cause = N_("must be a list of {keys}, between square brackets")
                raise Refusal(cause(keys=self.columns), NamedIndex(index, name))
            return {"name": name, **dict(zip(self.columns, value, strict=True))}
        if not isinstance(value, dict):
            raise Refusal(NOT_AN_OBJECT, NamedIndex(index, name))
        if "name" in value:
            raise Refusal(N_("unknown key"), NamedIndex(index, name), "name")
        return {"name": name, **value}

    def stored(self, rows: list[dict[str, Any]]) -> dict[str, Any]:
        return {row["name"]: self._value(row) for row in rows}

    def _value(self, row: dict[str, Any]) -> Any:
        values = [row[column] for column in self.columns]
        if values:
            return values if len(values) > 1 else values[0]
        return {key: value for key, value in row.items() if key != "name"}

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        read = core_schema.no_info_before_validator_function(self.rows, handler(source))
        return core_schema.no_info_after_validator_function(_distinct, read)


@dataclass(frozen=True)
class Tabled(Named):
    """Its rows are short, so a form shows them as one table."""


def _distinct(rows: list[Any]) -> list[Any]:
    """Two keys may differ only by the spaces around them."""
    seen = set()
    for index, row in enumerate(rows):
        if row.name in seen:
            raise Refusal(REPEATED_ROW, index, "name")
        seen.add(row.name)
    return rows
