"""INFOR 5.5: buckling lengths in the plane of a truss, an arch or a frame."""

from math import sqrt

from norms.codes.chile.nch1198 import READINGS
from norms.elements.frames.analysis import Analysis
from norms.elements.frames.basis import length_factor
from norms.elements.frames.geometry import Group, Run
from norms.sheet.formula import formula
from norms.sheet.items import Lookup
from norms.sheet.recording import OutsideNorm, look_up, unrecorded
from norms.sheet.text import N_, Text
from norms.sheet.units import FORCE, INERTIA, SPAN, Force, Inertia, Measure, Ratio, Span

_CLAUSE = "INFOR 5.5"
_LENGTH = N_("Buckling length in the plane")
_BRACED = {
    "web": (0.8, N_("Web bar, nailed or with gussets")),
    "bolted_web": (1.0, N_("Web bar, only bolted or notched")),
    "top_chord": (1.0, N_("Chord of a truss")),
    "bottom_chord": (1.0, N_("Chord of a truss")),
}
SWAYING_ROLES = {
    "collar_rafter": N_("Rafter over a collar tie"),
    "trussed_post": N_("Post of a frame with a trussed beam"),
    "arch": N_("Arch with two or three hinges"),
    "portal_post": N_("Post of a symmetric hinged portal"),
    "portal_rafter": N_("Rafter of a symmetric hinged portal"),
}
_NOT_AN_ARCH = N_("The rule for arches holds only for a rise of 0.15 to 0.5 times the span.")
_NOT_A_PORTAL = N_("The rule for portals needs a group of posts and a group of rafters.")
_STRAIGHT = 0.9998  # the cosine of 1°


@formula("l_p", _LENGTH, _CLAUSE, notes=(READINGS["collar"],))
def collar_rafter_length(l_t: Span, l_i: Span) -> Span:
    if l_i >= 0.7 * l_t:
        return l_t
    if l_i <= 0.3 * l_t:
        return l_t
    return 0.8 * l_t


@formula("l_p", _LENGTH, _CLAUSE)
def trussed_post_length(h_i: Span, h_s: Span) -> Span:
    return 2 * h_i + 0.7 * h_s


@formula("l_p", _LENGTH, _CLAUSE)
def arch_length(s: Span, f: Span, L: Span) -> Span:
    if f < 0.15 * L:
        raise OutsideNorm(_NOT_AN_ARCH)
    if f > 0.5 * L:
        raise OutsideNorm(_NOT_AN_ARCH)
    return 1.25 * s


@formula("c", N_("Stiffness of the post over the rafter's"), _CLAUSE, notes=(READINGS["portal"],))
def portal_stiffness(I: Inertia, s: Span, I_0: Inertia, h: Span) -> Ratio:
    return 2 * I * s / (I_0 * h)


@formula("l_p", _LENGTH, _CLAUSE)
def portal_post_length(h: Span, c: Ratio) -> Span:
    return 2 * h * sqrt(1 + 0.4 * c)


@formula("k_r", N_("Term of the rafter"), _CLAUSE)
def rafter_term(I_0: Inertia, N: Force, I: Inertia, N_0: Force) -> Ratio:
    return I_0 * N / (I * N_0)


@formula("l_p", _LENGTH, _CLAUSE)
def portal_rafter_length(h: Span, k_r: Ratio, c: Ratio) -> Span:
    return 2 * h * sqrt(k_r) * sqrt(1 + 0.4 * c)


@formula("k", N_("Length factor k"), _CLAUSE)
def as_factor(l_p: Span, l: Span) -> Ratio:
    return max(l_p / l, 1)


def _measured(symbol: str, title: Text, value: float, measure: Measure = SPAN) -> float:
    return look_up(Lookup(symbol, title, float(value), measure, "", N_("From the analysis")))


def factor_in_plane(run: Run, group: Group, analysis: Analysis) -> float | None:
    """Gives the factor of buckling length in the plane.

    None where the manual has no rule for the group's role.
    """
    if group.role in _BRACED:
        value, reason = _BRACED[group.role]
        return length_factor(value, _CLAUSE, reason)
    if group.role not in SWAYING_ROLES:
        return None
    if group.role == "arch":
        return as_factor(_arch(group, analysis), run.length)
    if group.role.startswith("portal"):
        return as_factor(_portal(group, analysis), run.length)
    lower, *rest = _in_line(run.bars[0], group, analysis)
    if group.role == "trussed_post":
        below = _measured("h_i", N_("Height below the beam"), lower)
        length = trussed_post_length(below, _measured("h_s", N_("Height above that"), sum(rest)))
    else:
        whole = _measured("l_t", N_("Whole length of the rafter"), lower + sum(rest))
        length = collar_rafter_length(whole, _measured("l_i", N_("Its lower part"), lower))
    return as_factor(length, run.length)


def _in_line(bar: int, group: Group, analysis: Analysis) -> list[float]:
    """The lengths of the group's runs on this bar's line, from below, without any overhang."""
    plan = analysis.plan
    (x, y), origin = plan.directions[bar], plan.middles[bar]
    offsets = abs((plan.middles - origin) @ (-y, x))
    aligned = (abs(plan.directions @ (x, y)) > _STRAIGHT) & (offsets < 0.02 * plan.lengths[bar])
    runs = [
        run for run in plan.runs if aligned[run.bars[0]] and plan.bars[run.bars[0]].group == group
    ]
    held = [r for r in runs if not (plan.is_free_end(r.start) or plan.is_free_end(r.end))]
    return [run.length for run in sorted(held or runs, key=lambda r: plan.middles[r.bars[0], 1])]


def _arch(group: Group, analysis: Analysis) -> float:
    plan = analysis.plan
    bars = plan.groups[group]
    points = plan.points[plan.ends[bars].ravel()]
    span, rise = points.max(axis=0) - points.min(axis=0)
    half = _measured("s", N_("Length of half the arch"), plan.lengths[bars].sum() / 2)
    return arch_length(half, _measured("f", N_("Rise"), rise), _measured("L", N_("Span"), span))


def _portal(group: Group, analysis: Analysis) -> float:
    """The frame is symmetric, so each post and each rafter is half of its group."""
    plan = analysis.plan

    def half(role: str) -> tuple[float, float, float]:
        bars = [n for each, bars in plan.groups.items() if each.role == role for n in bars]
        if not bars:
            raise OutsideNorm(_NOT_A_PORTAL)
        with unrecorded():
            inertia = min(analysis.timbers[bar].section.inertia() for bar in bars)
        lengths = plan.lengths[bars]
        return lengths.sum() / 2, inertia, analysis.compression[bars] @ lengths / lengths.sum()

    post, rafter = half("portal_post"), half("portal_rafter")
    h, s = (
        _measured("h", N_("Height of the post"), post[0]),
        _measured("s", N_("Length of the rafter"), rafter[0]),
    )
    own = _measured("I", N_("Inertia of the post"), post[1], INERTIA)
    other = _measured("I_0", N_("Inertia of the rafter"), rafter[1], INERTIA)
    c = portal_stiffness(own, s, other, h)
    if group.role == "portal_post" or not rafter[2]:
        return portal_post_length(h, c)
    in_post = _measured("N", N_("Mean compression of the posts"), post[2], FORCE)
    in_rafter = _measured("N_0", N_("Mean compression of the rafters"), rafter[2], FORCE)
    return portal_rafter_length(h, rafter_term(other, in_post, own, in_rafter), c)
