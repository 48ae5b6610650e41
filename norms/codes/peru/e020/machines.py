"""Article 9: cranes, hoists and motors, with their impact."""

from typing import Annotated

from norms.elements.members.inputs.beam_loads import BeamContext, NormLoad, require_on_beam
from norms.mechanics.solvers.beam import Action, snapped
from norms.schema.fields import Choice, Label, Number, Option, Quantity
from norms.schema.lengths import Position
from norms.sheet.formula import formula
from norms.sheet.items import Load, Lookup, NoteKind, PointKind
from norms.sheet.recording import look_up, note, open_point, record
from norms.sheet.text import N_, Text
from norms.sheet.units import FORCE, RATIO, Amount, Force, Ratio

Weight = Annotated[float, Quantity(FORCE, "1 kgf", "200 tf", usual=("10 kgf", "10 tf"))]
_WITH_IMPACT, _ACROSS = N_("Vertical load, with impact"), N_("Force across the track")
_HOISTS = {"manual": (N_("Manual hoist"), 1.10), "electric": (N_("Electric hoist"), 1.25)}
_MOTORS = {"electric": (N_("Electric motor"), 1.25), "combustion": (N_("Combustion engine"), 1.5)}
_CAPACITY = Label(N_("Lifting capacity"), N_("From the maker's data."))


@formula("P_L_i", _WITH_IMPACT, "E.020 9.5 a")
def crane_wheel(R: Force, R_q: Force) -> Force:
    return max(1.15 * R, R + 0.25 * R_q)


@formula("H", _ACROSS, "E.020 9.5 b")
def crane_side_force(n: Ratio, Q: Force, G: Force) -> Force:
    return n * 0.2 * (Q + G)


@formula("H_l", N_("Force along the track"), "E.020 9.5 b")
def crane_braking(R: Force) -> Force:
    return 0.1 * R


@formula("P_L_i", _WITH_IMPACT, "E.020 9.6 a")
def hoist_load(phi: Ratio, Q: Force, G: Force) -> Force:
    return phi * (Q + G)


@formula("H", _ACROSS, "E.020 9.6 b")
def hoist_side_force(Q: Force, G: Force) -> Force:
    return 0.2 * (Q + G)


@formula("P_L_i", _WITH_IMPACT, "E.020 9.8")
def motor_load(phi: Ratio, R: Force) -> Force:
    return phi * R


def _impact(name: Text, factor: float, clause: str) -> float:
    return look_up(Lookup("phi", N_("Impact factor"), factor, RATIO, clause, name))


def _options(table: dict[str, tuple[Text, float]]) -> Choice:
    return Choice([Option(key, name) for key, (name, _) in table.items()])


class _Machine(NormLoad):
    at: Annotated[Position, Label(N_("At"), N_("From the left end of the beam."))]

    def require_fit(self, length: float, spacing: float | None) -> None:
        require_on_beam(self.at, length, "at")

    def _forces(self, name: Text, clause: str, **by_direction: float) -> list[Action]:
        at = snapped(self.at)
        record(Load("L", name, Amount(by_direction["vertical"], FORCE), clause))
        return [Action("L", force, at, at, way, name=name) for way, force in by_direction.items()]


class Travelling(_Machine):
    """It runs along the beam. Several keep their distances, as the wheels of one crane."""


class Crane(Travelling):
    tag, title = "crane", N_("Wheel of a bridge crane")
    starter = {"crane": "600 kgf", "capacity": "1000 kgf", "trolley": "100 kgf", "at": "1 m"}

    crane: Annotated[
        Weight,
        Label(N_("Wheel load"), N_("The largest, lifting at full capacity, with no impact.")),
    ]
    capacity: Annotated[Weight, _CAPACITY]
    trolley: Annotated[Weight, Label(N_("Weight of the trolley"), N_("From the maker's data."))]
    lifted: Annotated[
        Weight | None,
        Label(N_("Lifted part"), N_("Of the wheel load."), more=True, blank=N_("All of it")),
    ] = None
    share: Annotated[
        float,
        Number(0.05, 1),
        Label(
            N_("Share of the side force"),
            N_("What this wheel takes, by the stiffness of each track."),
            more=True,
        ),
    ] = 1.0

    def actions(self, beam: BeamContext) -> list[Action]:
        vertical = crane_wheel(self.crane, self.lifted or self.crane)
        lateral = crane_side_force(self.share, self.capacity, self.trolley)
        along = N_(
            "The force along the track, {force} from this wheel, and the bracing that takes it."
        )
        braking = Amount(crane_braking(self.crane), FORCE)
        open_point(PointKind.UNCHECKED, along(force=braking), "E.020 9.5 b")
        return self._forces(self.title, "E.020 9.5", vertical=vertical, lateral=lateral)


class Hoist(Travelling):
    tag, title = "hoist", N_("Monorail hoist")
    starter = {"capacity": "250 kgf", "weight": "20 kgf", "at": "1 m"}

    hoist: Annotated[str, _options(_HOISTS), Label(N_("Drive"), N_("It sets the impact."))]
    capacity: Annotated[Weight, _CAPACITY]
    weight: Annotated[Weight, Label(N_("Weight"), N_("From the maker's data."))]

    def actions(self, beam: BeamContext) -> list[Action]:
        name, factor = _HOISTS[self.hoist]
        vertical = hoist_load(_impact(name, factor, "E.020 9.6 a"), self.capacity, self.weight)
        lateral = hoist_side_force(self.capacity, self.weight)
        return self._forces(name, "E.020 9.6", vertical=vertical, lateral=lateral)


class Motor(_Machine):
    tag, title, starter = "motor", N_("Motor"), {"reaction": "150 kgf", "at": "1 m"}

    motor: Annotated[str, _options(_MOTORS), Label(N_("Drive"), N_("It sets the impact."))]
    reaction: Annotated[Weight, Label(N_("Reaction"), N_("On this member, with no impact."))]

    def actions(self, beam: BeamContext) -> list[Action]:
        name, factor = _MOTORS[self.motor]
        vertical = motor_load(_impact(name, factor, "E.020 9.8"), self.reaction)
        note(NoteKind.UNCHECKED, N_("The vibration that the motor causes."), "E.020 9.8")
        return self._forces(name, "E.020 9.8", vertical=vertical)
