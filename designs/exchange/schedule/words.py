"""What engineers call the columns of a schedule and its kinds of member, beyond our own names.

Case, accents and punctuation do not count, so `S/C` is also `sc`.
"""

import re

from norms.interface.text import folded

# By column. A word under two columns, such as `L`, means the one that its unit suits.
ALIASES = {
    "name": "mark, marca, member name, element name, nombre del elemento",
    "kind": "type, member type, element type, tipo de elemento",
    "level": "zone, zona, level or zone, nivel o zona",
    "quantity": "qty, cant, no of pieces, n° de piezas, nº de piezas, número de piezas",
    "material": "especie, species, madera, timber, tipo de madera, timber species",
    "grade": "timber grade, strength class, clase resistente, grado estructural",
    "moisture": "moisture content, contenido de humedad",
    "section": "escuadría, b x h, b × h, cross section, section size",
    "b": "ancho b, width b",
    "h": "peralte, canto, depth",
    "span": "luz de cálculo, design span, effective span, l",
    "spacing": "espaciamiento, distanciamiento, intereje, entre ejes, joist spacing, "
    "separación entre ejes, separación entre viguetas, separación entre vigas",
    "slope": "pitch, roof pitch, roof slope, inclinación",
    "dead": "dead load, muerta, carga permanente, permanente, permanent, permanent load, "
    "permanent action, cm, carga cm, c muerta, cp, g, gk, d, dl, wd",
    "live": "live load, viva, sobrecarga, sobrecarga de uso, carga de uso, imposed, imposed load, "
    "variable, variable load, variable action, carga variable, cv, carga cv, c viva, s/c, su, scu, "
    "qk, l, ll, wl",
    "roof live": "roof live load, sobrecarga de techo, sobrecarga de cubierta, viva de techo, "
    "s/c techo, cv techo, lr",
    "snow": "snow load, carga de nieve, sobrecarga de nieve, sk",
    "length": "largo",
    "axial dead": "axial dead load, carga axial muerta, axial permanente, axial cm, pd, ng, ngk",
    "axial live": "axial live load, carga axial viva, axial variable, axial cv, pl, nq, nqk",
    "load sharing": "trabajo conjunto, carga compartida",
}
# Words that may mean something else. One gives way to a plainer heading, or to an earlier one here.
LOOSE_ALIASES = {
    "name": "label, etiqueta, código, code, tag, designation, denominación, designación, element, "
    "elemento, member, pieza, identificación, clave, member id, reference, referencia, ref, id, "
    "beam, viga, joist, vigueta, column, columna, pilar",
    "level": "storey, story, floor, piso, planta, group, grupo",
    "quantity": "count, pieces, pcs, piezas, unidades, uds",
    "material": "wood",
    "grade": "class, clase, calidad, grupo estructural, group, grupo",
    "section": "size, dimensions, dimensiones",
    "b": "breadth, base, espesor, thickness, width, ancho, anchura",
    "h": "height, altura, alto, d",
    "diameter": "dia, diam, ø",
    "span": "vano, claro",
    "spacing": "sep, centres, centers, crs, c/c, s, tributary width, trib width, loaded width, "
    "ancho tributario, ancho trib, ancho de influencia, ancho cooperante",
    "length": "long, height, altura, alto",
}
# A heading with one of these words may hold a load, or something that adds to its effect.
_LOAD_WORDS = re.compile(
    r"\b((sobre)?cargas?|load(s|ing)?|actions?|accion(es)?|pesos?|weights?|udl|forces?|fuerzas?"
    r"|dead|live|muertas?|vivas?|imposed|permanente?s?|variables?|uso|snow|nieve|wind|viento"
    r"|sismo|seismic|tabiq\w*|partitions?|acabados?|finishes|axial|puntual|point|momento?s?"
    r"|pressure|presion|overhangs?|voladizos?|volados?|cantilever"
    r"|s c|c [mv]|c[mvp]|scu?|pp|s?dl|ll|lr|[gqw][a-z]?|p[a-z]?|[nf]e?d|[nf][uk])\b"
)

BEAM, RAFTER, PURLIN = "beam", "rafter", "purlin"
# By the part that a member plays. The first two of a kind are those that an export writes.
KIND_WORDS = {
    BEAM: ("beam", "viga", "vigueta", "joist", "dintel", "lintel", "girder", "header", "jacena"),
    RAFTER: ("rafter", "par", "cabio"),
    PURLIN: ("purlin", "correa", "costanera"),
    "column": (
        *("column", "columna", "pilar", "poste", "post", "pie derecho", "stud"),
        *("strut", "puntal", "montante", "parante", "pillar"),
    ),
    "tie": ("tie", "tirante", "tensor"),
}
_ROLES = {
    word + plural: role
    for role, words in KIND_WORDS.items()
    for word in words
    for plural in ("", "s", "es")
}
# They say where a member is, and nothing of how it works.
_PLACES = re.compile(
    r"\b(floor|roof|ceiling|wall|main|primary|secondary|timber|de|piso|entrepiso|forjado|techo"
    r"|cubierta|muro|madera|principal|secundaria)\b"
)


def _spaced(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", folded(text)))


def role_of(word: str) -> str:
    """Gives the key in `KIND_WORDS` for `Floor joist` or `correas`, or ""."""
    return _ROLES.get(" ".join(_PLACES.sub("", _spaced(word)).split()), "")


def kind_of(word: str) -> str:
    role = role_of(word)
    return BEAM if role in (RAFTER, PURLIN) else role


def names_a_load(heading: str) -> bool:
    return _LOAD_WORDS.search(re.sub("[0-9]", "", _spaced(heading))) is not None
