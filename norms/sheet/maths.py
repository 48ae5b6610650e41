"""A formula as a tree, which each writer turns into its own markup. A plain string is a sign."""

from functools import cache
from typing import NamedTuple

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "eta": "η",
    "mu": "μ",
    "xi": "ξ",
    "psi": "ψ",
    "Psi": "Ψ",
    "zeta": "ζ",
    "Delta": "Δ",
    "theta": "θ",
    "lambda": "λ",
    "pi": "π",
    "phi": "φ",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "perp": "⊥",
    "design": "d",
}


class Symbol(NamedTuple):
    letter: str
    subscript: str = ""


class WithUnit(NamedTuple):
    number: str
    unit: str


class Run(NamedTuple):
    """Parts that stand side by side."""

    parts: "tuple[Maths, ...]"


class Fraction(NamedTuple):
    over: "Maths"
    under: "Maths"


class Power(NamedTuple):
    """`is_tall` holds where the base has a fraction in it, so that the exponent stands higher."""

    base: "Maths"
    exponent: "Maths"
    is_tall: bool


class Brackets(NamedTuple):
    inside: "Maths"
    is_tall: bool


class Root(NamedTuple):
    inside: "Maths"


class Absolute(NamedTuple):
    inside: "Maths"


Maths = str | Symbol | WithUnit | Run | Fraction | Power | Brackets | Root | Absolute


@cache
def symbol_of(name: str) -> Symbol:
    """Reads a name of the code: `sigma_m_x` is σ with the subscript m,x."""
    letter, *subscripts = (_GREEK.get(word, word) for word in name.split("_") if word)
    return Symbol(letter, ",".join(subscripts))
