"""The columns of a schedule."""

from dataclasses import dataclass
from functools import cached_property

from norms.interface.forms import Quantity
from norms.interface.text import ANGLE, AREA_LOAD, FORCE, LINE_LOAD, SIZE, SPAN, Measure, Text, Unit

TEXT, NUMBER, FLAG, QUANTITY, RESULT = "text", "number", "flag", "quantity", "result"
NUMERIC = NUMBER, QUANTITY


@dataclass(frozen=True, eq=False)
class Slot:
    """One value of an element. A load on a beam has two: per area and per length."""

    key: str
    measure: Measure | None = None

    @cached_property
    def field(self) -> Quantity:
        """It only reads the text: the limits are those of the element's own model."""
        if self.measure is None:
            raise TypeError(f"{self.key} is not a quantity")
        return Quantity(self.measure, "", "")


@dataclass(frozen=True, eq=False)
class Column:
    """Its names are part of the file format, so they are not in the catalogue of messages."""

    english: str
    spanish: str
    holds: str = TEXT
    measures: tuple[Measure, ...] = ()

    @property
    def title(self) -> Text:
        return Text(self.english, spanish=self.spanish)

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        key = self.english.replace(" ", "_")
        if len(self.measures) == 2:
            return Slot(f"{key}_area", AREA_LOAD), Slot(f"{key}_line", LINE_LOAD)
        return (Slot(key, *self.measures),)

    def slot_for(self, unit: Unit | None) -> Slot | None:
        fitting = (
            s for s in self.slots if unit and s.measure and s.measure.dimension == unit.dimension
        )
        return next(fitting, None)

    def taking(self, unit: Unit | None) -> "Column":
        """A dead or live load whose unit is a force's is the axial one."""
        axial = BY_NAME.get(f"axial {self.english}")
        return axial if axial and axial.slot_for(unit) else self

    @property
    def is_load(self) -> bool:
        return any(measure.dimension.force for measure in self.measures)

    @property
    def is_an_angle(self) -> bool:
        return ANGLE in self.measures

    @property
    def usual_units(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for each in self.measures for name in (each.kgf, each.si)))


def _quantity(english: str, spanish: str, *measures: Measure) -> Column:
    return Column(english, spanish, QUANTITY, measures)


_SPREAD = AREA_LOAD, LINE_LOAD
NAME = Column("name", "nombre")
SECTION = _quantity("section", "sección", SIZE)
ELSEWHERE = Column("not in this sheet", "no está en esta hoja")
COLUMNS = (
    NAME,
    Column("kind", "tipo"),
    Column("description", "descripción"),
    Column("level", "nivel"),
    Column("quantity", "cantidad", NUMBER),
    Column("material", "material"),
    Column("grade", "grado"),
    Column("moisture", "humedad", NUMBER),
    Column("service class", "clase de servicio"),
    _quantity("b", "b", SIZE),
    _quantity("h", "h", SIZE),
    _quantity("diameter", "diámetro", SIZE),
    _quantity("span", "luz", SPAN),
    _quantity("spacing", "separación", SIZE),
    _quantity("slope", "pendiente", ANGLE),
    _quantity("tilt", "inclinación de la sección", ANGLE),
    _quantity("dead", "carga muerta", *_SPREAD),
    _quantity("live", "carga viva", *_SPREAD),
    _quantity("roof live", "carga viva de techo", *_SPREAD),
    _quantity("snow", "nieve", *_SPREAD),
    _quantity("length", "longitud", SPAN),
    _quantity("axial dead", "axial muerta", FORCE),
    _quantity("axial live", "axial viva", FORCE),
    _quantity("bearing length", "longitud de apoyo", SIZE),
    Column("load sharing", "acción de conjunto", FLAG),
    Column("k", "k", NUMBER),
)
RESULTS = tuple(
    Column(english, spanish, holds=RESULT)
    for english, spanish in (
        ("verdict", "veredicto"),
        ("ratio", "ratio"),
        ("governs", "gobierna"),
        ("combination", "combinación"),
        ("checked as", "verificado como"),
    )
)
SLOTS = {slot.key: slot for column in COLUMNS for slot in column.slots}
COLUMN_OF = {slot.key: column for column in COLUMNS for slot in column.slots}
ALL = (*COLUMNS, SECTION, ELSEWHERE, *RESULTS)
BY_NAME = {column.english: column for column in ALL}
