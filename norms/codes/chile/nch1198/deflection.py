"""INFOR 3.2.2.5: deflection, with shear and creep."""

from collections.abc import Callable, Collection
from functools import partial

from norms.codes.chile.nch1198 import READINGS
from norms.codes.chile.nch1198.timber import Timber
from norms.codes.chile.nch1198.timber_2024 import EDITION, Timber2024
from norms.elements.members.checks.beam import check_deflection, note_unchecked_deflections
from norms.elements.members.checks.rules import LIVE_DEFLECTION, TOTAL_DEFLECTION, span_over
from norms.elements.members.forces.beam import BeamDemands
from norms.elements.members.forces.deflections import Deflections, deflections_under
from norms.loads.combinations import LONG_TERM, Combination, combination, expanded, families, family
from norms.sheet.formula import formula
from norms.sheet.items import NoteKind, PointKind, Sheet
from norms.sheet.recording import note, open_point, part, record, unrecorded
from norms.sheet.text import N_
from norms.sheet.units import SIZE, Amount, Force, Ratio, Size, Span

_CREEP = "INFOR 3.2.2.5 c"
_CREEP_FACTOR = N_("Creep divisor")
_FLOOR_LIMIT, _LIVE_LIMIT, _LARGEST_2024 = 300, 360, 15.0


@formula("g", N_("Permanent share, g/q"), _CREEP, notes=(READINGS["creep"],))
def permanent_share(W_g: Force, W_q: Force, delta_g: Size, delta_q: Size) -> Ratio:
    return min(max(W_g / W_q, delta_g / delta_q), 1)


@formula("K_delta", _CREEP_FACTOR, _CREEP)
def dry_creep(g: Ratio) -> Ratio:
    if g <= 0.5:
        return 1
    return 3 / 2 - g


@formula("K_delta", _CREEP_FACTOR, _CREEP)
def green_creep(g: Ratio) -> Ratio:
    if g <= 0.5:
        return 1
    return 5 / 3 - 4 / 3 * g


@formula("delta", N_("Deflection with creep"), _CREEP)
def with_creep(delta: Size, K_delta: Ratio) -> Size:
    return delta / K_delta


@formula("delta_adm", N_("Allowable deflection"), EDITION)
def floor_limit_2024(L: Span, n: Ratio, delta_max: Size) -> Size:
    return min(L / n, delta_max)


def live_sets(cases: Collection[str]) -> list[dict[str, float]]:
    sets = [{name: 1.0} for name in ("L", "Lr", "S")]
    sets += [{"L": 0.75, roof: 0.75} for roof in ("Lr", "S")]
    acting = (live for live in sets if live.keys() <= families(cases))
    return [each for live in acting for each in expanded(live, cases)]


def check_deflections(
    sheet: Sheet,
    beam: BeamDemands,
    timber: Timber,
    total_n: float | None,
    live_n: float | None,
    solve: Callable[..., list[Deflections]] | None = None,
) -> Deflections:
    """Returns the total deflections, before creep. `solve` is for a beam that is not solid."""
    solve = solve or partial(deflections_under, beam, timber.stiffness)
    clause, lives = timber.cited("3.2.2.5"), live_sets({action.case for action in beam.actions})
    lasting = {"D": 1.0} | ({LONG_TERM: 1.0} if timber.long_term_live else {})
    total, live, permanent = solve(
        [combination({"D": 1.0} | each, clause) for each in lives or [{}]],
        [combination(each, clause) for each in lives or [{"L": 1.0}]],
        [combination(lasting, clause)],
    )
    floor = any(action.case == "L" for action in beam.actions)
    total_limit, live_limit = deflection_limits(timber, floor, total_n, live_n)
    divisor = green_creep if timber.green else dry_creep
    under_permanent = float(permanent.largest().max())
    largest = {
        c.label: v
        for c, v in zip(total.combinations, total.largest().max(axis=1).tolist(), strict=True)
    }

    def creep(under: Combination, deflection: float) -> float:
        weight = beam.total_load(lambda a: a.case == "D" or a.long_term, size=True)
        whole = beam.total_load(lambda a: under.factor(a.case), size=True)
        if not whole or not largest[under.label]:
            return deflection
        return with_creep(
            deflection,
            divisor(permanent_share(weight, whole, under_permanent, largest[under.label])),
        )

    readings = (READINGS["limits"],)
    check_deflection(sheet, total, TOTAL_DEFLECTION.of(clause), total_limit, readings, creep=creep)
    check_deflection(sheet, live, LIVE_DEFLECTION.of(clause), live_limit, readings)
    with part(sheet, "camber", N_("Camber")):
        title = N_("The camber that would cancel the permanent load's deflection, with creep")
        with_creep.named("c", title, delta="delta_g")(under_permanent, divisor(1))
        record(READINGS["camber"])
    _warn_of_creep_when_empty(permanent, divisor, total_limit)
    note_unchecked_deflections(beam)
    return total


def deflection_limits(
    timber: Timber, floor: bool, total_n: float | None, live_n: float | None
) -> tuple[Callable[[float], float], Callable[[float], float]]:
    recent = isinstance(timber, Timber2024)
    loosest = (_FLOOR_LIMIT, _LIVE_LIMIT) if floor else (120, 180) if recent else (200, 1)
    total_n, live_n = total_n or _FLOOR_LIMIT, live_n or _LIVE_LIMIT
    fields = "deflection_limit", "live_deflection_limit"
    for given, least, field in zip((total_n, live_n), loosest, fields, strict=True):
        if given < least:
            loose = N_("The limit L/{given} is looser than the norm's L/{least} for this use.")
            open_point(
                PointKind.UNCHECKED,
                loose(given=given, least=least),
                timber.cited("Table 40"),
                field,
            )
    if not floor and (total_n < _FLOOR_LIMIT or live_n < _LIVE_LIMIT):
        roof = N_("The deflection limits are those of the engineer's type of roof and ceiling.")
        note(NoteKind.ASSUMPTION, roof, timber.cited("Table 40"))

    def total(span: float) -> float:
        return (
            floor_limit_2024(span, total_n, _LARGEST_2024)
            if recent and floor
            else span_over(span, total_n)
        )

    return total, lambda span: span_over(span, live_n)


def _warn_of_creep_when_empty(
    permanent: Deflections, divisor: Callable[[float], float], limit: Callable[[float], float]
) -> None:
    """The manual creeps the whole load, so a beam can sag more by its rule with less on it."""
    zones = permanent.beam.layout.zones
    with unrecorded():
        sags = (permanent.largest()[0] / divisor(1)).tolist()
        over = [
            s
            for s, zone in zip(sags, zones, strict=True)
            if not zone.overhang and s > limit(zone.length)
        ]
    if over and any(family(action.case) in ("L", "Lr", "S") for action in permanent.beam.actions):
        text = N_(
            "With no live load, the same creep rule gives {sag}, above the "
            "limit. Consider a camber."
        )
        note(NoteKind.WARNING, text(sag=Amount(max(over), SIZE)), _CREEP)
