"""The example project: one two-storey house, linked from roof to ground, under any norm.

It is 7.2 m by 6 m. Lines A, B and C run along it, 3 m apart. Line A has a 3 m opening on both
floors, and line B one of 1.8 m on the ground floor.
"""

from math import ceil
from typing import Any

from norms.codes.member_presets import mm
from norms.codes.norm import Norm
from norms.schema.fields import Quantity
from norms.schema.tree import fields_of
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import SIZE

Inputs = dict[str, Any]
_ROOF, _UPPER, _FLOOR = N_("Roof"), N_("Upper storey"), N_("Upper floor")
_GROUND, _LATERAL = N_("Ground storey"), N_("Wind and earthquake")
_FOUNDATIONS = N_("Foundations")
_DESCRIPTION = N_(
    "A two-storey timber dwelling of 7.2 m by 6 m. Trusses every 1.2 m span between the long walls "
    "and carry purlins and a light roof. Floorboards rest on joists every 40 cm, which span 3 m to "
    "a central wall. Lintels and posts frame the openings, and sheathed walls take wind and "
    "earthquake.\n\n"
    "This example covers the elements listed in the schedule, and is not for construction."
)
_ILLUSTRATIVE = N_("The values of its site, its foundation and its hardware are only illustrative.")
_SPAN = ["3 m"]
_LENGTH, _WIDTH = 7200, 6000  # of the plan, in mm
_SIZE = Quantity(SIZE, "", "")
# How many pieces of the house an element stands for, where more than one.
_QUANTITIES = {"CO-1": 84, "TJ-1": 7, "U-1": 7, "PD-2": 19, "VG-1": 19, "VG-2": 19, "PD-1": 19}
_QUANTITIES |= {"CC-1": 2, "CC-2": 2}
# The footings take the building's base between them, so it rests on the ground as a whole.
_ON_THE_GROUND = {"SL-1": "base"}
# What an engineer would take from her catalogues and her foundation. They are only illustrative.
_FOUNDATION = {"foundation_weight": "170 kN", "friction": 0.45}
_WALL_FIXINGS = {"hold_down": "24 kN", "anchor": "5 kN"}
_FLOOR_FIXINGS = {"anchor": "2.2 kN", "anchor_across": "1.6 kN", "splice": "12 kN"}
_TESTED = {"stiffness": "0.85 kN/mm", "capacity": "6.2 kN/m", "nail_load": "0.32 kN"}


def _tested(given: Inputs) -> Inputs:
    return {key: _TESTED.get(key, value) for key, value in given.items()}


def _from(source: str, support: int | str = 1, **place: str) -> Inputs:
    return {"from": source, "support": support} | place


class _House:
    def __init__(self, norm: Norm) -> None:
        self._presets, self._sections = norm.presets, norm.example.sections
        self._bolt = norm.example.bolt
        self.elements: list[Inputs] = []

    def preset(self, key: str) -> Inputs:
        return self._presets[key][1].inputs

    def add(self, group: Text, name: str, preset: str, description: Text, **changes: Any) -> None:
        """A change to None drops that input."""
        inputs = self.preset(preset) | changes
        if sides := self._sections.get(name) or self._sections.get(preset):
            inputs["section"] = mm(*sides)
        heading: Inputs = {
            "name": name,
            "kind": self._presets[preset][0].key,
            "description": description,
        }
        if name in _QUANTITIES:
            heading["quantity"] = _QUANTITIES[name]
        if name in _ON_THE_GROUND:
            heading["on_ground"] = [_ON_THE_GROUND[name]]
        given = {key: value for key, value in inputs.items() if value is not None}
        self.elements.append(heading | {"group": group, "inputs": given})

    def roof(self) -> None:
        purlin = {"spans": ["1.2 m"], "spacing": "550 mm", "tilt": "25 deg", "counted_below": True}
        self.add(_ROOF, "CO-1", "purlin", N_("Roof purlin"), **purlin, anchor_resistance="0.6 kN")
        purlins = {"case": "D", "area": "0.07 kN/m2", "name": N_("Own weight of the purlins")}
        loads = [*self.preset("truss")["loads"], purlins]
        self.add(_ROOF, "TJ-1", "truss", N_("Roof truss"), loads=loads, anchor_resistance="2.5 kN")
        chord = self.preset("truss")["bottom_section"]
        timber = self.preset("truss")["material"]
        piece = {"material": timber, "thickness": chord["b"], "width": chord["h"]}
        bolts = {"bolt": {"diameter": self._bolt}, "rows": 1, "per_row": 3, "pitch": "140 mm"}
        splice = {
            "pieces": [piece] * 3,
            "gauge": None,
            "loads": [_from("TJ-1", "bar B2-B3")],
        } | bolts
        self.add(_ROOF, "U-1", "bolted_joint", N_("Splice of the bottom chord"), **splice)

    def upper_storey(self) -> None:
        trusses = [_from("TJ-1", at=f"{at} m") for at in (0.3, 1.5, 2.7)]
        self._lintel(_UPPER, "D-2", N_("Lintel under the trusses"), _SPAN, trusses)
        self.elements[-1]["inputs"]["anchor_resistance"] = "3 kN"
        for name, support in (("C-3", 1), ("C-4", 2)):
            self.add(_UPPER, name, "post", N_("Upper post"), loads=[_from("D-2", support)])
        self._stud(_UPPER, "PD-2", N_("Stud under a truss"), _from("TJ-1", 2))

    def floor(self) -> None:
        self.add(_FLOOR, "EN-1", "decking", N_("Floorboards"))
        self.elements[-1]["quantity"] = self._floorboards()
        self.add(_FLOOR, "VG-1", "joist", N_("Joist, from line A to B"), spans=_SPAN)
        partition = {"case": "D", "point": "0.35 kN", "at": "1.4 m", "name": N_("Partition")}
        loads = [*self.preset("joist")["loads"], partition]
        self.add(_FLOOR, "VG-2", "joist", N_("Joist under a partition"), spans=_SPAN, loads=loads)
        joists = [_from("VG-1", 2), _from("VG-2")]
        self._lintel(_FLOOR, "V-1", N_("Central beam"), ["1.8 m"], joists)
        glazing = {"case": "D", "line": "0.6 kN/m", "name": N_("Glazing")}
        self._lintel(_FLOOR, "D-1", N_("Lintel under the joists"), _SPAN, [_from("VG-1"), glazing])

    def _floorboards(self) -> int:
        """The take-off counts each board over the one or two spans that are checked."""
        kind, preset = self._presets["decking"]
        deck = {"continuous": fields_of(kind.model)["continuous"].default} | preset.inputs
        length = _SIZE.in_base_units(deck["span"]) * (2 if deck["continuous"] else 1)
        return ceil(_LENGTH / length) * ceil(_WIDTH / _SIZE.in_base_units(deck["board_width"]))

    def ground_storey(self) -> None:
        for name, above, support in (("C-1", "C-3", 1), ("C-2", "C-4", 2)):
            loads = [_from(above), _from("D-1", support)]
            self.add(_GROUND, name, "post", N_("Post of the opening"), loads=loads)
        for name, support in (("C-5", 1), ("C-6", 2)):
            self.add(_GROUND, name, "post", N_("Central post"), loads=[_from("V-1", support)])
        self._stud(_GROUND, "PD-1", N_("Stud of the outer wall"), _from("PD-2"), _from("VG-2", 2))

    def lateral_design(self) -> None:
        (usual,) = self.preset("lateral_system")["wall_types"]
        built = {"construction": _tested(usual["construction"])}
        system = {"roof_pitch": "25 deg", "wall_types": [usual | built]} | _FOUNDATION
        self.add(_LATERAL, "SL-1", "lateral_system", N_("Walls of the house"), **system)
        wall = {"length": "2.7 m", "openings": None} | built | _WALL_FIXINGS
        self.add(
            _LATERAL,
            "MC-2",
            "shear_wall",
            N_("Upper cross wall"),
            **wall,
            loads=[_from("SL-1", "E2/2")],
        )
        loads = [_from("SL-1", "E2/1"), _from("MC-2", "chord")]
        self.add(_LATERAL, "MC-1", "shear_wall", N_("Lower cross wall"), **wall, loads=loads)
        chord = [_from("MC-1", "chord")]
        self.add(_LATERAL, "CM-1", "post", N_("End post of the lower cross wall"), loads=chord)
        if "diaphragm" in self._presets:
            self._diaphragm()

    def footings(self) -> None:
        for number, post in enumerate(("C-1", "C-2", "C-5", "C-6"), 1):
            pad = {"size": ["0.5 m", "0.5 m"], "loads": [_from(post)]}
            self.add(_FOUNDATIONS, f"Z-{number}", "pad", N_("Pad under a post"), **pad)
        long = {"width": "0.5 m", "length": "7.2 m", "loads": [_from("PD-1")]}
        self.add(_FOUNDATIONS, "CC-1", "strip", N_("Strip under a long wall"), **long)
        cross = {"width": "0.6 m", "length": "6 m", "spread": "4 m"}
        loads = [_from("CM-1"), _from("MC-1", "sill")]
        description = N_("Strip under a cross wall")
        self.add(_FOUNDATIONS, "CC-2", "strip", description, **cross, loads=loads)

    def _diaphragm(self) -> None:
        """Between the lines of the lateral system that run across the house."""
        across = [
            wall for wall in self.preset("lateral_system")["walls"].values() if wall["along"] == "y"
        ]
        lines = list(dict.fromkeys(wall["x"] for wall in across))
        walls = [
            {"line": lines.index(wall["x"]) + 1, "at": wall["y"], "length": wall["length"]}
            for wall in across
        ]
        plan: Inputs = {"spans": ["3.6 m", "3.6 m"], "depth": "6 m", "walls": walls}
        plan |= {"sheathing": _tested(self.preset("diaphragm")["sheathing"])} | _FLOOR_FIXINGS
        loads = [_from("SL-1", "floor 1 y")]
        description = N_("Upper floor, loaded across the house")
        self.add(_LATERAL, "DF-1", "diaphragm", description, **plan, loads=loads)

    def _lintel(
        self, group: Text, name: str, description: Text, spans: list[str], loads: list[Inputs]
    ) -> None:
        self.add(group, name, "beam", description, spans=spans, spacing=None, loads=loads)

    def _stud(self, group: Text, name: str, description: Text, *links: Inputs) -> None:
        loads = [*links, {"wind": "wall", "width": "400 mm"}]
        # One stud takes a truss's whole reaction, so its neighbours share none of it.
        own = {"loads": loads, "load_sharing": False, "self_weight": True, "spacing": "400 mm"}
        self.add(group, name, "stud", description, **own)


def example_house(norm: Norm) -> dict[str, Any]:
    """Makes the example house of a norm. Its messages are not worded yet."""
    house = _House(norm)
    house.roof()
    house.upper_storey()
    house.floor()
    house.ground_storey()
    house.lateral_design()
    house.footings()
    return {
        "name": norm.example.name,
        "details": {
            "place": norm.example.place,
            "description": joined(" ", _DESCRIPTION, _ILLUSTRATIVE),
        },
        "settings": {**norm.starter, **norm.kind("footing").example},
        "elements": house.elements,
    }
