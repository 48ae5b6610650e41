"""INFOR 6.2.2 and Annex A: the allowable load of one bolt or dowel."""

from collections.abc import Sequence
from math import cos, sin, sqrt
from typing import NamedTuple

from norms.codes.chile.nch1198.joints import READINGS
from norms.codes.chile.nch1198.joints.factors import with_plate
from norms.codes.chile.nch1198.joints.wood import Layer, Wood
from norms.codes.chile.nch1198.timber import factor
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import look_up, record
from norms.sheet.tables import read_table
from norms.sheet.text import N_, Text, joined
from norms.sheet.units import SIZE, STRESS, Angle, Force, Ratio, Size, Stress

TABLE = {(row["group"], row["fastener"]): row for row in read_table(__file__, "bolts.csv")}
# Table 69: Kcp, K'cp and Zcp.
CONSTANTS = {
    ("P1", "bolt"): (3, 6, 5.15),
    ("P2", "bolt"): (3, 6, 4.55),
    ("P3", "bolt"): (2, 5, 4.00),
    ("P1", "dowel"): (3, 6.5, 5.55),
    ("P2", "dowel"): (3, 6.5, 4.95),
    ("P3", "dowel"): (2, 6.5, 4.35),
}
_THICKNESS, _CONSTANT = N_("Thickness that counts"), N_("Constant of the timber")
_SYMBOLS, _YIELD = ("K_cp", "K_cp_2", "Z_cp"), 240.0


@formula("e", _THICKNESS, "INFOR 6.2.2.2")
def _doubled(e_1: Size) -> Size:
    return 2 * e_1


@formula("e", _THICKNESS, "INFOR 6.2.2.2, 6.2.2.3")
def _limited(e_1: Size, e_2: Size) -> Size:
    return min(2 * e_1, e_2)


@formula("lambda_U", N_("Slenderness of the joint"), "INFOR 6.2.2.2")
def slenderness(e: Size, D: Size) -> Ratio:
    return e / D


@formula(
    "P_cp",
    N_("Allowable load along the grain, in double shear"),
    "INFOR 6.2.2.2 A",
    notes=(READINGS["bolt_curve"],),
)
def along_grain(
    TB_cp: Stress, lambda_U: Ratio, D: Size, K_cp: Ratio, K_cp_2: Ratio, Z_cp: Ratio
) -> Force:
    if lambda_U <= K_cp:
        return 0.8 * TB_cp * lambda_U * D**2
    if lambda_U >= K_cp_2:
        return 0.8 * TB_cp * Z_cp * D**2
    return (
        0.8 * TB_cp * D**2 * (((Z_cp - K_cp) * lambda_U + (K_cp_2 - Z_cp) * K_cp) / (K_cp_2 - K_cp))
    )


@formula(
    "P_cn",
    N_("Allowable load across the grain, in double shear"),
    "INFOR 6.2.2.2 B",
    units={"TB_cn": "MPa", "D": "mm", "return": "N"},
    notes=(READINGS["bolt_across"],),
)
def across_grain(TB_cn: Stress, lambda_U: Ratio, D: Size, Z_cn: Ratio) -> Force:
    if lambda_U <= Z_cn / sqrt(D):
        return TB_cn * lambda_U * D**2
    return Z_cn * TB_cn * D**1.5  # type: ignore[no-any-return]


@formula("k_theta", N_("Factor for the angle to the grain"), "INFOR A.2.3")
def _by_angle(theta: Angle) -> Ratio:
    return 2 * sin(theta) ** 2 + cos(theta) ** 2


@formula(
    "S_k", N_("Characteristic embedding stress"), "INFOR A.2.3", units={"D": "mm", "return": "MPa"}
)
def embedding_stress(rho_12_k: Ratio, D: Size, k_theta: Ratio) -> Stress:
    return 0.0008 * rho_12_k * (100 - D) / k_theta


@formula("P_A", N_("Allowable load in double shear, by Annex A"), "INFOR A.2.2")
def by_yielding(D: Size, lambda_U: Ratio, S_k: Stress, S_y: Stress, eta_e: Ratio) -> Force:
    return min(D**2 * lambda_U * S_k / eta_e, D**2 * sqrt(4 * S_y * S_k / (3 * eta_e**2)))


@formula("P_ad", N_("Allowable load of one fastener, on all its planes"), "INFOR 6.2.2.3, 6.2.2.4")
def on_planes(m: Ratio, P: Force) -> Force:
    return m * P / 2


class Bearer(NamedTuple):
    """A timber piece as the centre of a fictitious joint in double shear.

    Its thickness is twice `side`, or `centre`, or the lesser of the two.
    """

    layer: Layer
    side: float | None
    centre: float | None
    plate: str = ""  # "side" or "centre", where steel raises the load

    def thickness(self) -> float:
        if self.side and self.centre:
            return _limited(self.side, self.centre)
        if self.side:
            return _doubled(self.side)
        piece = N_("Piece {number}")(number=self.layer.number)
        return look_up(Lookup("e", _THICKNESS, self.layer.thickness, SIZE, "INFOR 6.2.2", piece))


def bearers(layers: Sequence[Layer], sides_alike: bool) -> list[Bearer]:
    """Lists the pieces that bear on a bolt.

    `sides_alike` is whether the outer pieces have one thickness and one direction.
    """
    if len(layers) == 2:
        return _in_single_shear(*layers)
    found = []
    for first, centre, last in zip(layers, layers[1:], layers[2:], strict=False):
        sides = [side for side in (first, last) if side.found]
        plate = "centre" if centre.stuff == "steel" else ""
        found += [Bearer(side, side.thickness, None, plate) for side in sides]
        if centre.found:
            limit = None if sides_alike else min((s.thickness for s in sides), default=None)
            found.append(Bearer(centre, limit, centre.thickness, "" if sides else "side"))
    return found


def _in_single_shear(first: Layer, second: Layer) -> list[Bearer]:
    if first.found and second.found:
        thinner, thicker = sorted((first.thickness, second.thickness))
        return [Bearer(layer, thinner, thicker) for layer in (first, second)]
    timber, other = (first, second) if first.found else (second, first)
    if other.stuff == "concrete":
        return [Bearer(timber, timber.thickness, None)]
    return [Bearer(timber, None, timber.thickness, "side")]


def _row_of(wood: Wood, fastener: str) -> tuple[dict[str, str], Text]:
    named = joined(", ", wood.name, N_("Group {group}")(group=wood.structural_group))
    return TABLE[wood.structural_group, fastener], named


def load_along(bearer: Bearer, fastener: str, diameter: float, slender: float) -> float:
    """Gives the allowable load along the grain. `fastener` is bolt or dowel."""
    wood = bearer.layer.wood
    row, named = _row_of(wood, fastener)
    title, group = N_("Basic embedding stress along the grain"), row["hardwood"]
    if wood.conifer:
        group = row["conifer"]
    basic = look_up(Lookup("TB_cp", title, float(row["TB_cp"]), STRESS, "INFOR Table 68", named))
    constants = [
        factor(symbol, _CONSTANT, value, "INFOR Table 69", group)
        for symbol, value in zip(_SYMBOLS, CONSTANTS[group, fastener], strict=True)
    ]
    if not bearer.plate:
        return along_grain(basic, slender, diameter, *constants)
    load = along_grain.named("P_0")(basic, slender, diameter, *constants)
    if bearer.plate == "centre":
        record(READINGS["central_plate"])
    return with_plate(load, "P_0", "INFOR 6.2.2.2")


def load_across(bearer: Bearer, fastener: str, diameter: float, slender: float) -> float:
    row, named = _row_of(bearer.layer.wood, fastener)
    title = N_("Basic embedding stress across the grain")
    basic = look_up(Lookup("TB_cn", title, float(row["TB_cn"]), STRESS, "INFOR Table 68", named))
    limit = factor("Z_cn", _CONSTANT, float(row["Z_cn"]), "INFOR Table 70", named)
    return across_grain(basic, slender, diameter, limit)


def load_by_annex(wood: Wood, diameter: float, slender: float, angle: float) -> float:
    embedding = embedding_stress(wood.look_up_density("rho_12_k"), diameter, _by_angle(angle))
    dense = wood.look_up_density("rho_0") >= 550
    title = N_("Reduction to the elastic range")
    elastic = factor("eta_e", title, 2.451 if dense else 2.17, "INFOR A.2.4", wood.name)
    steel = Lookup("S_y", N_("Yield stress of the bolt"), _YIELD, STRESS, "INFOR A.2.2", "—")
    load = by_yielding(diameter, slender, embedding, look_up(steel), elastic)
    record(READINGS["annex_sides"])
    return load


def hole_diameter(diameter: float, moisture: float) -> float:
    """Gives Table 66, by the drier of the two columns around this moisture."""
    column = sum(moisture >= limit for limit in (12, 15, 20))
    if diameter <= 20:
        return diameter + (1.6, 0.8, 0.8, 0.8)[column]
    return diameter + (2.5, 1.6, 0.8 if diameter <= 24 else 1.6, 0.8)[column]


class Washer(NamedTuple):
    thickness: float
    diameter: float
    side: float


WASHERS = {
    10: Washer(3, 45, 40),
    12: Washer(4, 55, 50),
    16: Washer(4, 65, 60),
    20: Washer(5, 75, 65),
}


def least_washer(diameter: float) -> Washer:
    """Gives Table 67, by the next diameter up. Half an inch counts as 12 mm."""
    nominal = 12 if 12 < diameter <= 12.7 else diameter
    return next((w for largest, w in WASHERS.items() if nominal <= largest), Washer(6, 85, 75))
