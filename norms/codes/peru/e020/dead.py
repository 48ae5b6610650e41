"""Articles 3 to 5 and Annex 1: dead load, as build-ups that a project defines once."""

from typing import Annotated

from norms.codes.peru.e020 import READINGS
from norms.codes.peru.e020.districts import District, district_zones
from norms.codes.peru.e020.snow import PeruvianSnow
from norms.codes.peru.e020.wind import PeruvianWind
from norms.loads.buildups import (
    BUILDUP_COUNT,
    BUILDUPS,
    LAYER_COUNT,
    LAYERS,
    Buildup,
    GivenLayer,
    GivenWeight,
    Layer,
    Thickness,
    layer_weight,
)
from norms.loads.weather import SNOW, WIND, WeatherSettings
from norms.schema.fields import Choice, Label, OneOf, Option, Prose
from norms.schema.lengths import Side, Spacing
from norms.sheet.formula import formula
from norms.sheet.items import Lookup, Sheet
from norms.sheet.recording import look_up
from norms.sheet.tables import read_table, row_text
from norms.sheet.text import N_, Words
from norms.sheet.units import (
    AREA_LOAD,
    RATIO,
    UNIT_WEIGHT,
    Amount,
    PerArea,
    PerVolume,
    Size,
    in_base_units,
)

_ANNEX = "E.020 Annex 1"
_MATERIAL_ROWS = read_table(__file__, "unit_weights.csv")
UNIT_WEIGHTS = {
    row["key"]: Lookup(
        "gamma",
        N_("Unit weight"),
        in_base_units(float(row["kgf_m3"]), "kgf/m3"),
        UNIT_WEIGHT,
        _ANNEX,
        row_text(row),
    )
    for row in _MATERIAL_ROWS
}
_SLABS = {
    row["key"]: (row_text(row), in_base_units(float(row["kgf_m2"]), "kgf/m2"))
    for row in read_table(__file__, "ribbed_slabs.csv")
}

AnnexMaterial = Annotated[
    str,
    Choice(
        [
            Option(
                row["key"],
                row_text(row),
                row_text(row, "group_"),
                UNIT_WEIGHTS[row["key"]].amount,
            )
            for row in _MATERIAL_ROWS
        ]
    ),
    Label(N_("Material"), N_("With its unit weight from Annex 1 of E.020.")),
]
LayerName = Annotated[
    str, Prose(80), Label(N_("Description"), N_("Printed beside the load."), more=True)
]


@formula("q", N_("Weight of spaced pieces"), "E.020 art. 3")
def framing_weight(gamma: PerVolume, b: Size, h: Size, s: Size) -> PerArea:
    return gamma * b * h / s


class SolidLayer(Layer):
    tag, title = "material", N_("Layer of a material")
    starter = {"material": "timber_c", "thickness": "2 cm"}

    material: AnnexMaterial
    thickness: Thickness
    name: LayerName = ""

    @property
    def described(self) -> Words:
        return self.name or UNIT_WEIGHTS[self.material].row

    def weigh(self, symbol: str) -> float:
        weight = layer_weight.named(symbol, self.name)
        return weight(look_up(UNIT_WEIGHTS[self.material]), self.thickness)


class Framing(Layer):
    tag, title = "framing", N_("Battens, joists or studs")
    starter = {"framing": "timber_c", "b": "4 cm", "h": "4 cm", "spacing": "40 cm"}

    framing: AnnexMaterial
    b: Annotated[Side, Label(N_("Width b"), N_("The real size, not the nominal one."))]
    h: Annotated[Side, Label(N_("Depth h"), N_("The real size, not the nominal one."))]
    spacing: Annotated[Spacing, Label(N_("Spacing"), N_("Between centres."))]
    name: LayerName = ""

    @property
    def described(self) -> Words:
        return self.name or self.title

    def weigh(self, symbol: str) -> float:
        weight = framing_weight.named(symbol, self.name)
        return weight(look_up(UNIT_WEIGHTS[self.framing]), self.b, self.h, self.spacing)


class RibbedSlab(Layer):
    tag, title, starter = "slab", N_("Ribbed concrete slab"), {"slab": "17cm"}

    slab: Annotated[
        str,
        Choice([Option(k, name, detail=Amount(q, AREA_LOAD)) for k, (name, q) in _SLABS.items()]),
        Label(N_("Slab"), N_("Ribs of 10 cm at 40 cm, with a 5 cm topping.")),
    ]

    @property
    def described(self) -> Words:
        return _SLABS[self.slab][0]

    def weigh(self, symbol: str) -> float:
        name, weight = _SLABS[self.slab]
        return look_up(Lookup(symbol, N_("Weight of a layer"), weight, AREA_LOAD, _ANNEX, name))


class AnnexBuildup(Buildup):
    starter = Buildup.starter | {"layers": [SolidLayer.starter]}
    clause = "E.020 art. 3"

    layers: Annotated[
        list[Annotated[Layer, OneOf(SolidLayer, Framing, RibbedSlab, GivenLayer, GivenWeight)]],
        LAYER_COUNT,
        LAYERS,
    ]


class LoadSettings(WeatherSettings):
    place: District = ""
    wind: Annotated[PeruvianWind, WIND] = PeruvianWind()
    snow: Annotated[PeruvianSnow, SNOW] = PeruvianSnow()
    buildups: Annotated[list[AnnexBuildup], BUILDUP_COUNT, BUILDUPS] = []  # type: ignore[assignment]

    @property
    def seismic_zone(self) -> str | None:
        return district_zones()[self.place] if self.place else None

    def describe_place(self) -> None:
        look_up(
            Lookup(
                "Z_n",
                N_("Seismic zone"),
                int(self.seismic_zone or 0),
                RATIO,
                "E.030 Annex II",
                self.place,
            )
        )

    def sheet(self) -> Sheet:
        sheet = super().sheet()
        if sheet.parts:
            sheet.parts[0].items.append(READINGS["kgf"])
        return sheet
