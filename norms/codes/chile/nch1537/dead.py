"""Annexes A and B: the weights of materials and of coverings, as layers of a build-up."""

from collections.abc import Mapping
from typing import Annotated

from norms.loads.buildups import (
    LAYER_COUNT,
    LAYERS,
    Buildup,
    GivenLayer,
    GivenWeight,
    Layer,
    Thickness,
    layer_weight,
)
from norms.schema.fields import Choice, Label, OneOf, Option
from norms.sheet.items import Lookup
from norms.sheet.recording import look_up
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_, Text, Words
from norms.sheet.units import AREA_LOAD, UNIT_WEIGHT, Measure, in_base_units

_CLAUSE = "NCh 1537 Annex A, B"


def _weights(column: str, unit: str, title: Text, measure: Measure) -> dict[str, Lookup]:
    rows = (row for row in read_table(__file__, "weights.csv") if row[column])
    return {
        row["key"]: Lookup(
            "gamma", title, in_base_units(float(row[column]), unit), measure, _CLAUSE, row_text(row)
        )
        for row in rows
    }


def _choice(weights: Mapping[str, Lookup]) -> Choice:
    return Choice([Option(key, each.row, detail=each.amount) for key, each in weights.items()])


_MATERIALS = _weights("kg_m3", "kgf/m3", N_("Unit weight"), UNIT_WEIGHT)
_COVERINGS = _weights("kg_m2", "kgf/m2", N_("Weight of a layer"), AREA_LOAD)
_TABULATED = N_("With its weight from NCh 1537.")


class SolidLayer(Layer):
    tag, title = "material", N_("Layer of a material")
    starter = {"material": "plywood", "thickness": "15 mm"}
    material: Annotated[str, _choice(_MATERIALS), Label(N_("Material"), _TABULATED)]
    thickness: Thickness

    @property
    def described(self) -> Words:
        return _MATERIALS[self.material].row

    def weigh(self, symbol: str) -> float:
        return layer_weight.named(symbol)(look_up(_MATERIALS[self.material]), self.thickness)


class Covering(Layer):
    tag, title, starter = "covering", N_("Lining or roofing"), {"covering": "plasterboard_10"}
    covering: Annotated[str, _choice(_COVERINGS), Label(N_("Material"), _TABULATED)]

    @property
    def described(self) -> Words:
        return _COVERINGS[self.covering].row

    def weigh(self, symbol: str) -> float:
        return look_up(_COVERINGS[self.covering].renamed(symbol))


class TabledBuildup(Buildup):
    layers: Annotated[
        list[Annotated[Layer, OneOf(GivenLayer, GivenWeight, SolidLayer, Covering)]],
        LAYER_COUNT,
        LAYERS,
    ]
