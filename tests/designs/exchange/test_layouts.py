"""Sheets as engineers lay them out and word them."""

import io
import math
import zipfile

import pytest

from norms.schema.problems import InputError
from norms.sheet.display import Display
from tests.designs.exchange.sheets import (
    ELEMENTS,
    HEADER,
    JOIST,
    POST,
    imported,
    outcome_of,
    text_of,
    workbook_of,
)

BEAM = {
    "name": "V-1",
    "kind": "beam",
    "inputs": {
        "material": {"group": "C"},
        "section": {"b": "4 cm", "h": "19 cm"},
        "spans": ["3.2 m"],
        "spacing": "40 cm",
        "loads": [{"case": "D", "area": "45 kgf/m2"}, {"case": "L", "area": "200 kgf/m2"}],
    },
}
CELLS = "V-1;viga;C;4;19;3,2;40;45;200"
PLAIN = "nombre;tipo;material;b (cm);h (cm);luz (m);separación (cm);CM (kg/m2);CV (kg/m2)"
LAYOUTS = {
    "CM and CV": f"{PLAIN}\n{CELLS}",
    "Peru": "Código;Elemento;Grupo;Ancho (cm);Altura (cm);L (m);s (cm);C.M. (kg/m²);S/C (kg/m²)\n"
    + CELLS.replace("viga", "Vigueta de piso"),
    "English": "Label;Type;Grade;Width [cm];Depth [cm];Span, L (m);Centres (cm);"
    f"Dead load Gk (kg/m2);Imposed (kg/m2)\n{CELLS.replace('viga', 'Floor joist')}",
    "symbols": f"ID;type;class;b;d;L;c/c;D;L\n;;;cm;cm;m;cm;kg/m2;kg/m2\n{CELLS}",
    "a program's": f"id;type;wood;b_cm;h_cm;span_m;spacing_cm;dead_kgf_m2;live_kgf_m2\n{CELLS}",
    "symbols in brackets": "Marca;Tipo;Madera;Base (b);Peralte (h);Luz (L);Separación;"
    f"Carga muerta (CM);Carga viva (CV)\n;;;cm;CM;metros;cms;kg/m2;kg/m2\n{CELLS}",
    "groups over names": "CUADRO DE VIGAS (cm)\nNombre;Tipo;Madera;Sección (cm);;Luz (m);"
    f"Separación (cm);Cargas (kg/m2);\n;;;b;h;;;CM;CV\n{CELLS}",
    "groups over a whole row of names": ";;;Sección (cm);;;;Carga (kg/m2);\n"
    f"Nombre;Tipo;Madera;b;h;Luz (m);Separación (cm);muerta;viva\n{CELLS}",
    "groups, names and units": "Elemento;;;Geometría;;;;Cargas;\n"
    f"Nombre;Tipo;Madera;b;h;Luz;Separación;Muerta;Viva\n-;-;-;(cm);(cm);(m);(cm);kg/m2;kg/m2\n{CELLS}",
    "over symbols": "Nombre;Tipo;Madera;Ancho;Peralte;Luz;Separación;Carga muerta;Sobrecarga\n"
    f";;;b (cm);h (cm);L (m);e (cm);wm (kg/m2);s/c (kg/m2)\n{CELLS}",
    "units twice": f"{PLAIN}\n;;;cm;cm;m;cm;kgf/m2;kgf/m2\n{CELLS}",
    "titles, totals, remarks": f"Proyecto:;Casa;;Fecha:;01/02/2026\nMadera:;seca\n{PLAIN}\n"
    f"PRIMER PISO\n{CELLS}\nSubtotal piso 1;;;;;3,2\n;TOTAL GENERAL;;;;3,2;;45;200\n"
    "Nota:;medidas reales\nElaborado por:;;Revisado por:",
    "the kind as the heading of the names": "Viga;Madera;Escuadría (cm);Luz (m);Sep. (cm);"
    "CM (kg/m2);S/C (kg/m2)\nV-1;C;4 x 19;3,2;40;45;200",
    "no kind": PLAIN.replace("tipo;", "") + "\n" + CELLS.replace("viga;", ""),
    "n/a where it does not apply": f"{PLAIN};axial viva (kg);longitud (m)\n{CELLS};N/A;n/a",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_usual_layout_gives_the_same_beam(layout):
    assert imported(LAYOUTS[layout]) == [BEAM]


def said_of(content, **options):
    return " ".join(map(Display().text, outcome_of(content, **options).notices))


def refusal_of(content, **options):
    with pytest.raises(InputError) as refusal:
        imported(content, **options)
    return str(refusal.value)


def test_a_header_of_merged_cells():
    def merge(sheet):
        for cells in ("A1:I1", "A2:A3", "B2:B3", "C2:C3", "D2:E2", "F2:F3", "G2:G3", "H2:I2"):
            sheet.merge_cells(cells)

    groups = ["Nombre", "Tipo", "Madera", "Sección (cm)", None, "Luz (m)", "Separación (cm)"]
    rows = [["Casa"], [*groups, "Cargas (kg/m²)"], [*[None] * 3, "b", "h", None, None, "CM", "CV"]]
    rows.append(["V-1", "viga", "C", 4, 19, 3.2, 40, 45, 200])
    assert imported(workbook_of(rows, merge)) == [BEAM]


@pytest.mark.parametrize(
    ("sheet", "said"),
    [
        # The unit of the section must not spread to a spacing that is in metres.
        (
            ";;;Sección (cm)\nnombre;tipo;material;b;h;separación;luz (m);CM (kg/m2)\n"
            "V-1;viga;C;4;19;0,4;3;45",
            "“0,4” has no unit",
        ),
        (f"{PLAIN}\n;;;mm;mm;m;cm;kg/m2;kg/m2\n{CELLS}", "“cm, mm” is not a unit"),
        (f"{PLAIN}\n{CELLS}\n;;;;;;;80;", "row 3, column A, “nombre”: a value is needed"),
        (f"{PLAIN}\n{CELLS.replace('200', 'N/A')}", "a load that is not known yet"),
        (f"{PLAIN}\n{CELLS.replace('viga', 'viga en voladizo')}", "not “viga en voladizo”"),
        (PLAIN.replace("(cm)", "(pulg)", 2) + "\nV-1;viga;C;2;8;3;40;45;200", "is nominal"),
        (f"{PLAIN};gk (kN/m2)\n{CELLS};1", "it repeats column H"),
        (f"{PLAIN};grupo\n{CELLS.replace(';C;', ';tornillo;')};A", "does not give “Tornillo”"),
    ],
)
def test_a_doubtful_layout_is_refused_with_its_cause(sheet, said):
    assert said in refusal_of(sheet)


def test_a_height_beside_a_depth_is_the_length_and_a_load_in_kgf_is_axial():
    sheet = (
        "Columna;Especie;Grupo;Ancho (cm);Peralte (cm);Altura (m);CM (kg);CV (kg)\n"
        "P-1;Tornillo;C;9;14;2,4;1200;850"
    )
    assert imported(sheet) == ELEMENTS[1:]


@pytest.mark.parametrize("species", ["", "softwood", "pino silvestre"])
def test_a_class_under_grade_is_the_timber(species):
    sheet = "label,type,species,grade,qty,width (mm),depth (mm),length (m),gk,qk\n"
    (strut,) = imported(f"{sheet}S1,Strut,{species},C24,4 no,75,150,2,3 kN,5 kN", norm="ec5-2004")
    assert (strut["kind"], strut["quantity"]) == ("column", 4)
    assert strut["inputs"]["material"] == {"class": "C24", "service_class": "1"}
    assert strut["inputs"]["loads"] == [
        {"case": "D", "axial": "3 kN"},
        {"case": "L", "axial": "5 kN"},
    ]


@pytest.mark.parametrize(("word", "key"), [("rafter", "slope"), ("Correa", "tilt")])
def test_the_roof_slopes_a_rafter_and_tilts_a_purlin(word, key):
    cells = CELLS.replace("viga", word)
    (member,) = imported(f"{PLAIN};pendiente (%)\n{cells};30")
    assert float(member["inputs"][key].split()[0]) == pytest.approx(math.degrees(math.atan(0.3)))
    assert "checked as level beams: V-1" in said_of(f"{PLAIN}\n{cells}")


def test_names_that_differ_only_in_spelling_are_pointed_out():
    both = f"{PLAIN}\n{CELLS}\n{CELLS.replace('V-1', 'v-1')}\n{CELLS.replace('V-1', 'V-11')}"
    assert said_of(both).count("is added beside") == 1
    again = f"{PLAIN}\n{CELLS.replace('V-1', 'v 01')}"
    assert "“v 01” is added beside “V-1”" in said_of(again, existing=[BEAM])


def formatted(number_format, value=2, cell="I2"):
    def change(sheet):
        sheet[cell] = value
        sheet[cell].number_format = number_format

    return workbook_of([HEADER, JOIST], change)


@pytest.mark.parametrize(
    ("number_format", "load"),
    [
        ('0.0 "kN/m2"', {"area": "2 kN/m2"}),
        (r"0.00\ \k\N\/\m\²;[Red]\-0.00", {"area": "2 kN/m2"}),
        ('General" kPa"', {"area": "2 kPa"}),
        ('"q = "#,##0.0" kN/m"_)', {"line": "2 kN/m"}),
        ("0.0 [$kPa]", {"area": "2 kPa"}),
        ('_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-', {"area": "2 kgf/m2"}),
        ("#,##0.00_);(#,##0.00)", {"area": "2 kgf/m2"}),
        ("0.00E+00", {"area": "2 kgf/m2"}),
    ],
)
def test_a_unit_in_a_number_format_is_the_cells(number_format, load):
    assert imported(formatted(number_format))[0]["inputs"]["loads"][1] == {"case": "L"} | load


def test_a_format_that_is_not_understood_is_refused_and_one_in_a_name_is_kept():
    assert "“psf” is not a unit" in refusal_of(formatted('0 "psf"'))
    assert "in thousands" in refusal_of(formatted('0.0,"t/m2"', 200))
    assert imported(formatted('"V-"00', 7, "A2"))[0]["name"] == "V-07"


def with_formula(value, is_calculated):
    """As a program saves it that writes a value beside each formula."""
    old, new = zipfile.ZipFile(io.BytesIO(formatted("General", "=100*2"))), io.BytesIO()
    with zipfile.ZipFile(new, "w") as archive:
        for name in old.namelist():
            xml = old.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            xml = xml.replace(b"<v></v>", b"<v>%d</v>" % value)
            archive.writestr(
                name, xml.replace(b' fullCalcOnLoad="1"', b"") if is_calculated else xml
            )
    return new.getvalue()


def test_the_zero_of_a_formula_that_was_never_calculated_is_no_load():
    assert "its formula has no value yet" in refusal_of(with_formula(0, False))
    assert imported(with_formula(0, True))[0]["inputs"]["loads"][1]["area"] == "0 kgf/m2"
    assert imported(with_formula(200, False)) == ELEMENTS[:1]
    assert "may be out of date" in said_of(with_formula(200, False))
    assert not said_of(with_formula(200, True))


def test_another_sheet_of_the_workbook_may_be_named():
    def add_posts(sheet):
        posts = sheet.parent.create_sheet("Columnas")
        posts.append(HEADER)
        posts.append(POST)

    content = workbook_of([HEADER, JOIST], add_posts)
    assert imported(content, tab="columnas") == ELEMENTS[1:]
    assert "it has Sheet, Columnas" in refusal_of(content, tab="Techo")


@pytest.mark.parametrize("name", ["V-BAÑO", "BALCÓN", "Ático", "Nº 2 – sala", "V-1 baño"])
def test_a_name_saved_by_windows_keeps_its_letters(name):
    sheet = f"{PLAIN.replace('ó', 'o')}\r\n{CELLS.replace('V-1', name)}\r\n".encode("cp1252")
    assert imported(sheet)[0]["name"] == name
    assert f"Windows-1252, and so reads “{name}”" in said_of(sheet)


@pytest.mark.parametrize("encoding", ["mac_roman", "cp850", "latin-1", "utf-8-sig"])
def test_the_engineer_may_name_the_encoding(encoding):
    assert imported(text_of().encode(encoding), encoding=encoding) == ELEMENTS


def test_a_named_encoding_that_is_wrong_is_refused():
    assert "is not in UTF-8" in refusal_of(text_of().encode("cp1252"), encoding="utf_8")
    assert "there is no encoding “ansii”" in refusal_of(text_of(), encoding="ansii")
