"""A drawn house as an IFC4 model, with each piece as an extruded rectangle. Lengths are in mm."""

import base64
import uuid
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime, time
from importlib.metadata import version
from math import isfinite

import numpy as np
from django.utils import translation

from designs.rendering.memoria.contents import Entry, Memoria
from designs.rendering.memoria.front import warning_of
from norms.interface.building import Solid
from norms.interface.forms import InputError, Problem
from norms.interface.text import N_

_CLASSES = {
    **dict.fromkeys(("beam", "trimmer", "ridge", "hip"), ("IFCBEAM", "BEAM")),
    **dict.fromkeys(("stud", "jamb", "chord"), ("IFCMEMBER", "STUD")),
    **dict.fromkeys(("rafter", "valley"), ("IFCMEMBER", "RAFTER")),
    **dict.fromkeys(("brace", "bracing"), ("IFCMEMBER", "BRACE")),
    "joist": ("IFCBEAM", "JOIST"),
    "lintel": ("IFCBEAM", "LINTEL"),
    "post": ("IFCCOLUMN", "COLUMN"),
    "plate": ("IFCMEMBER", "PLATE"),
    "purlin": ("IFCMEMBER", "PURLIN"),
    "footing": ("IFCFOOTING", "STRIP_FOOTING"),
}
_DIGITS = str.maketrans(
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)
_NO_HOUSE = N_("Only a drawn house has a model.")


class _Raw(str):
    """What is written as it is: a reference, an enumeration or a typed value."""

    __slots__ = ()


def _letter(letter: str) -> str:
    if " " <= letter <= "~":
        return letter * (2 if letter in "'\\" else 1)
    return (
        f"\\X2\\{ord(letter):04X}\\X0\\"
        if ord(letter) <= 0xFFFF
        else f"\\X4\\{ord(letter):08X}\\X0\\"
    )


def _value(value: object) -> str:
    match value:
        case None:
            return "$"
        case _Raw() | int():
            return str(value)
        case str():
            return "'" + "".join(map(_letter, value)) + "'"
        case float():
            return f"{value + 0.0:.6f}".rstrip("0")
    assert isinstance(value, Sequence)  # noqa: S101
    return f"({','.join(map(_value, value))})"


def _typed(name: str, value: object) -> _Raw:
    return _Raw(f"{name}({_value(value)})")


class _File:
    """`seed` makes the global ids the same each time."""

    def __init__(self, seed: str) -> None:
        self.lines: list[str] = []
        self._known: dict[str, _Raw] = {}
        self._seed = uuid.uuid5(uuid.NAMESPACE_OID, seed)

    def own(self, name: str, *values: object) -> _Raw:
        """Adds an entity that nothing else may share."""
        self.lines.append(f"#{len(self.lines) + 1}={name}{_value(values)}")
        return _Raw(f"#{len(self.lines)}")

    def add(self, name: str, *values: object) -> _Raw:
        """Adds an entity, unless the file has one just like it."""
        if (key := name + _value(values)) not in self._known:
            self._known[key] = self.own(name, *values)
        return self._known[key]

    def rooted(self, name: str, key: object, *values: object) -> _Raw:
        """Adds an entity that has a global id, which `key` decides."""
        packed = base64.b64encode(b"\0\0" + uuid.uuid5(self._seed, f"{name} {key}").bytes).decode()
        return self.add(name, packed[2:].translate(_DIGITS), None, *values)

    def axes(self, at: Sequence[float] = (0, 0, 0), *directions: Sequence[float]) -> _Raw:
        turned = [self.add("IFCDIRECTION", list(map(float, each))) for each in directions]
        return self.add(
            "IFCAXIS2PLACEMENT3D",
            self.add("IFCCARTESIANPOINT", list(map(float, at))),
            *(turned or (None, None)),
        )

    def placed(self, *axes: Sequence[float]) -> _Raw:
        return self.own("IFCLOCALPLACEMENT", None, self.axes(*axes))


def _plies(solid: Solid) -> Iterator[Sequence[float]]:
    """Where each of a solid's pieces starts."""
    for ply in range(solid.size.plies):
        yield np.add(
            solid.start, np.multiply(solid.side, solid.size.b * (ply - (solid.size.plies - 1) / 2))
        ).tolist()


def _piece(
    file: _File,
    body: _Raw,
    solid: Solid,
    start: Sequence[float],
    key: object,
    entry: Entry | None,
    description: str,
) -> _Raw:
    along = (np.subtract(solid.end, solid.start) / solid.length).tolist()
    label = solid.size._replace(plies=1).label
    profile = file.add(
        "IFCRECTANGLEPROFILEDEF",
        _Raw(".AREA."),
        label,
        None,
        float(solid.size.b),
        float(solid.size.h),
    )
    prism = file.add(
        "IFCEXTRUDEDAREASOLID",
        profile,
        file.axes(),
        file.add("IFCDIRECTION", (0.0, 0.0, 1.0)),
        solid.length,
    )
    shape = file.own(
        "IFCPRODUCTDEFINITIONSHAPE",
        None,
        None,
        [file.own("IFCSHAPEREPRESENTATION", body, "Body", "SweptSolid", [prism])],
    )
    name, sort = _CLASSES.get(solid.role, ("IFCMEMBER", "MEMBER"))
    sort = (
        "PAD_FOOTING"
        if entry and entry.role == "footing" and "size" in entry.element.stored
        else sort
    )
    return file.rooted(
        name,
        key,
        solid.mark or label,
        description,
        solid.role,
        file.placed(start, along, solid.side),
        shape,
        solid.mark,
        _Raw(f".{sort}."),
    )


def _property(file: _File, name: str, value: str | float | None) -> _Raw:
    typed = (
        _typed("IFCLABEL", value)
        if isinstance(value, str)
        else _typed("IFCREAL", float(value or 0))
    )
    return file.add("IFCPROPERTYSINGLEVALUE", name, None, None if value is None else typed, None)


def _add_pieces(
    file: _File, body: _Raw, memoria: Memoria, solids: Sequence[Solid]
) -> dict[str, list[_Raw]]:
    """Gives the pieces by storey."""
    entries, say = {each.name: each for each in memoria.entries}, memoria.say
    timber = next(
        (
            say(each.sheet.material.name)
            for each in memoria.entries
            if each.role == "stud" and each.sheet.material
        ),
        "",
    )
    by_storey, by_material = defaultdict(list), defaultdict(list)
    alike: dict[str, list[tuple[_Raw, Solid, str]]] = defaultdict(list)
    for solid in solids:
        entry = entries.get(solid.mark)
        material = say(entry.sheet.material.name) if entry and entry.sheet.material else timber
        for start in _plies(solid):
            key = solid.mark, len(alike[solid.mark])
            piece = _piece(
                file,
                body,
                solid,
                start,
                key,
                entry,
                say(entry.element.heading.description) if entry else "",
            )
            alike[solid.mark].append((piece, solid, material))
            by_storey[solid.storey].append(piece)
            by_material[material].append(piece)
    for material, pieces in by_material.items():
        file.rooted(
            "IFCRELASSOCIATESMATERIAL",
            material,
            None,
            None,
            pieces,
            file.add("IFCMATERIAL", material, None, None),
        )
    sets = defaultdict(list)
    for mark, listed in alike.items():
        entry = entries.get(mark)
        status = (
            "fail" if not (entry and entry.sheet.passed) else "open" if entry.is_open else "pass"
        )
        for piece, solid, material in listed:
            ratio = (
                round(solid.ratio, 3) if solid.ratio is not None and isfinite(solid.ratio) else None
            )
            sets[mark, solid.size.label, material, status, ratio].append(piece)
    for facts, pieces in sets.items():
        named = zip(("Mark", "Section", "Material", "Status", "Ratio"), facts, strict=True)
        properties = [_property(file, name, value) for name, value in named]
        own = file.rooted("IFCPROPERTYSET", facts, "Tijeral", None, properties)
        file.rooted("IFCRELDEFINESBYPROPERTIES", facts, None, None, pieces, own)
    return by_storey


def model_ifc(memoria: Memoria, report: Callable[[float], None] = lambda done: None) -> bytes:
    """Writes the model. Raises `InputError` for a project with no drawn house."""
    house, name = memoria.project.house, memoria.project.heading.name
    if house is None:
        raise InputError([Problem(_NO_HOUSE)])
    with translation.override(memoria.display.language):
        warning = warning_of(memoria)
    report(0.5)
    file, whole = _File(name), _Raw(".ELEMENT.")
    context = file.add(
        "IFCGEOMETRICREPRESENTATIONCONTEXT", None, "Model", 3, 0.001, file.axes(), None
    )
    body = file.add(
        "IFCGEOMETRICREPRESENTATIONSUBCONTEXT",
        "Body",
        "Model",
        *[_Raw("*")] * 4,
        context,
        None,
        _Raw(".MODEL_VIEW."),
        None,
    )
    units = [
        file.add("IFCSIUNIT", _Raw("*"), _Raw(".LENGTHUNIT."), _Raw(".MILLI."), _Raw(".METRE.")),
        file.add("IFCSIUNIT", _Raw("*"), _Raw(".PLANEANGLEUNIT."), None, _Raw(".RADIAN.")),
    ]
    project = file.rooted(
        "IFCPROJECT",
        "",
        name,
        warning or None,
        None,
        None,
        None,
        [context],
        file.add("IFCUNITASSIGNMENT", units),
    )
    site = file.rooted(
        "IFCSITE",
        "",
        memoria.project.heading.details.place or name,
        None,
        None,
        file.placed(),
        None,
        None,
        whole,
        *[None] * 5,
    )
    building = file.rooted(
        "IFCBUILDING",
        "",
        name,
        warning or None,
        None,
        file.placed(),
        None,
        None,
        whole,
        *[None] * 3,
    )
    bases = {"": -max((each.thickness for each in house.derivation.footings), default=0.0)}
    bases |= {
        each.frame.storey.name: each.frame.storey.base for each in house.derivation.framing.levels
    }
    storeys = []
    for number, pieces in sorted(
        _add_pieces(file, body, memoria, house.solids).items(), key=lambda each: bases[each[0]]
    ):
        title = memoria.say(N_("Storey {number}")(number=number) if number else N_("Foundations"))
        storeys.append(
            file.rooted(
                "IFCBUILDINGSTOREY",
                number,
                title,
                None,
                None,
                file.placed((0, 0, bases[number])),
                None,
                None,
                whole,
                float(bases[number]),
            )
        )
        file.rooted("IFCRELCONTAINEDINSPATIALSTRUCTURE", number, None, None, pieces, storeys[-1])
    for index, (holder, held) in enumerate(
        ((project, [site]), (site, [building]), (building, storeys))
    ):
        if held:
            file.rooted("IFCRELAGGREGATES", index, None, None, holder, held)
    program, stamp = (
        f"Tijeral {version('tijeral')}",
        datetime.combine(memoria.today, time()).isoformat(),
    )
    lines = [
        "ISO-10303-21;\nHEADER",
        "FILE_DESCRIPTION" + _value((["ViewDefinition [ReferenceView_V1.2]"], "2;1")),
        "FILE_NAME"
        + _value(
            (name, stamp, [memoria.project.heading.details.engineer], [""], program, program, "")
        ),
        "FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA",
        *file.lines,
        "ENDSEC;\nEND-ISO-10303-21;\n",
    ]
    return ";\n".join(lines).encode("ascii")
