"""Published figures for Eurocode 5."""

from tests.validation import joints
from tests.validation.examples import Example, Figure, Member, Source


def _of_2003(strength_class: str, service_class: int) -> dict:
    return {"class": strength_class, "service_class": service_class, "edition": 2003}


def _tie(material: dict, b: int, h: int, load: dict, **more) -> Member:
    inputs = {
        "material": material,
        "section": {"b": f"{b} mm", "h": f"{h} mm"},
        "loads": [{"case": "design", "duration": "short"} | load],
    }
    return Member("ec5-2004", "tie", inputs | more)


def _truncated(what: str, printed: str, unit: str, compute) -> Figure:
    reason = "The guide drops the later digits, and does not round."
    return Figure(what, printed, unit, compute, reason, 0.01 / float(printed))


_KING_POST = _tie(_of_2003("C22", 2), 160, 220, {"axial": "26.24 kN"}, net_area="192 cm2")
_TIE = _tie(_of_2003("C18", 1), 100, 200, {"axial": "18 kN", "moment": "0.9 kN*m"})
_NOTCHED_TIE = _tie(_of_2003("C18", 1), 100, 150, {"axial": "18 kN", "moment": "0.45 kN*m"})

AITIM = Source(
    "AITIM",
    "AITIM's guide to sawn structural timber, read in an excerpt that has two whole examples. "
    "Checked under `ec5-2004` with the classes of EN 338:2003.",
    [
        Example(
            "Example 6.3.3.1: king post",
            "C22, service class 2, 160 × 220 mm, net 160 × 120 mm; Nd 26.24 kN, short term.",
            [
                Figure("ft,0,d", "9.00", "MPa", _KING_POST.value("tension", "f_t_0_d")),
                _truncated("σt,0,d", "1.36", "MPa", _KING_POST.value("tension", "sigma_t")),
                Figure("Ratio", "0.15", "", _KING_POST.ratio("tension")),
            ],
        ),
        Example(
            "Example 6.3.3.2: tie at midspan",
            "C18, service class 1, 100 × 200 mm; Nd 18 kN and Md 0.90 kN·m, short term.",
            [
                _truncated("ft,0,d", "7.61", "MPa", _TIE.value("combined", "f_t_0_d")),
                Figure("fm,d", "12.46", "MPa", _TIE.value("combined", "f_m_d")),
                Figure("σt,0,d", "0.90", "MPa", _TIE.value("combined", "sigma_t")),
                Figure("σm,d", "1.35", "MPa", _TIE.value("combined", "sigma_m")),
                _truncated("Ratio", "0.22", "", _TIE.ratio("combined")),
            ],
        ),
        Example(
            "Example 6.3.3.2: the same tie at its notch",
            "Entered as the 100 × 150 mm that is left, with the 0.45 kN·m of the eccentricity.",
            [
                Figure("σt,0,d", "1.20", "MPa", _NOTCHED_TIE.value("combined", "sigma_t")),
                Figure("σm,d", "1.20", "MPa", _NOTCHED_TIE.value("combined", "sigma_m")),
                Figure("Ratio", "0.25", "", _NOTCHED_TIE.ratio("combined")),
            ],
        ),
        *joints.AITIM_HEELS,
    ],
)

_BEAM = Member(
    "ec5-2004",
    "beam",
    {
        "material": _of_2003("C24", 2),
        "section": {"b": "63 mm", "h": "225 mm"},
        "spans": ["3185 mm"],
        "bearing_length": "100 mm",  # Ours: no figure below depends on it.
        "notch_depth": "15 mm",
        "notch_length": "150 mm",
        "loads": [
            {"case": "D", "line": "1 kN/m"},
            {"case": "D", "point": "1 kN", "at": "1592.5 mm"},
            {"case": "L", "line": "2.5 kN/m"},
        ],
    },
    {"crack_factor": 1},
)
_FLOOR = Member(
    "ec5-2004",
    "beam",
    {
        "material": _of_2003("C18", 1),
        "section": {"b": "47 mm", "h": "200 mm"},
        "spans": ["3750 mm"],
        "spacing": "400 mm",
        "self_weight": False,
        "loads": [{"case": "D", "area": "35 kgf/m2"}],
        "vibration": True,
        "floor_width": "4 m",
        "deck_thickness": "18 mm",
        "deck_modulus": "4930 MPa",
        # Ours, as is the service class: no figure below depends on them.
        "bearing_length": "100 mm",
        "vibration_a": "1.8 mm",
        "vibration_b": 100,
    },
)

PORTEOUS = Source(
    "Porteous and Kermani",
    "Porteous and Kermani, *Structural Timber Design to Eurocode 5* (2007). The figures are "
    "second-hand: the book was not opened. Checked under `ec5-2004` with the classes of "
    "EN 338:2003.",
    [
        Example(
            "Example 4.8.2: notched beam",
            "C24, service class 2, 63 × 225 mm, span 3185 mm; notch 15 mm deep at 150 mm from the "
            "support. Dead 1.0 kN/m, own weight and 1.0 kN at midspan; live 2.5 kN/m, medium "
            "term. The book has no crack factor, so `crack_factor` is 1; at the default of 0.67 "
            "this notch fails.",
            [
                Figure("Md", "7.64", "kN*m", _BEAM.value("bending", "M")),
                Figure("σm,d", "14.38", "MPa", _BEAM.value("bending", "sigma_m")),
                Figure("fm,d", "14.77", "MPa", _BEAM.value("bending", "f_m_d")),
                Figure("Vd", "8.92", "kN", _BEAM.value("notch", "R")),
                Figure("τd at the notch", "1.01", "MPa", _BEAM.value("notch", "tau")),
                Figure("fv,d", "1.54", "MPa", _BEAM.value("notch", "f_v_d")),
                Figure("kv", "0.68", "", _BEAM.value("notch", "k_v")),
                Figure("uinst", "8.92", "mm", _BEAM.value("deflection_instant", "delta")),
                Figure("ufin", "12.99", "mm", _BEAM.value("deflection_total", "delta")),
            ],
        ),
        Example(
            "Example 4.8.4: floor vibration",
            "C18, 47 × 200 mm at 400 mm, span 3750 mm, floor 4 m wide and 35 kg/m²; 18 mm OSB with "
            "E 4930 MPa.",
            [
                Figure("f1", "15.85", "Hz", _FLOOR.value("frequency", "f_1")),
                Figure("n40", "6.72", "", _FLOOR.value("velocity", "n_40")),
                Figure("v", "0.0245", "m/(N·s²)", _FLOOR.value("velocity", "v")),
            ],
        ),
        joints.PORTEOUS_NAIL,
        joints.PORTEOUS_GROUP,
    ],
)

_TALL_COLUMN = Member(
    "ec5-2004",
    "column",
    {
        "material": _of_2003("C24", 2),
        "section": {"b": "100 mm", "h": "200 mm"},
        "length": "3.75 m",
        "loads": [{"case": "D", "axial": "10 kN"}, {"case": "L", "axial": "17.5 kN"}],
    },
)

EUROCODE_US = Source(
    "eurocode.us",
    "*Structural Timber Design* at eurocode.us: the "
    "[statement](https://www.eurocode.us/structural-timber-design/info-fvf.html) and the "
    "[working](https://www.eurocode.us/structural-timber-design/info-pge.html), read in excerpts "
    "that keep only this result. Checked under `ec5-2004`.",
    [
        Example(
            "Example 5.7.3: column",
            "C24, 100 × 200 mm, 3.75 m, pinned at both ends.",
            [Figure("λz", "129.9", "", _TALL_COLUMN.value("compression", "lambda_y"))],
        )
    ],
)

_SQUARE_COLUMN = Member(
    "ec5-2004",
    "column",
    {
        "material": {"class": "C24", "service_class": 1},
        "section": {"b": "97 mm", "h": "97 mm"},
        "length": "2.7 m",
        "loads": [{"case": "design", "duration": "medium", "axial": "30 kN"}],
    },
)
SQUARE_COLUMN = Example(
    "Square column, under `ec5-2004`",
    "C24, service class 1, 97 × 97 mm, 2.7 m; Nd 30 kN, medium term.",
    [Figure("Ratio", "0.757", "", _SQUARE_COLUMN.ratio("compression"))],
)

_LVL = {"lvl": "48 P", "service_class": 1}
_LINTEL = Member(
    "ec5-2004",
    "beam",
    {
        "material": _LVL,
        "section": {"b": "45 mm", "h": "300 mm"},
        "spans": ["2.3 m"],
        "bearing_length": "150 mm",
        "self_weight": False,
        "loads": [{"case": "design", "duration": "medium", "line": "22.3 kN/m"}],
    },
)
_IN_FIRE = Member(
    "ec5-2004",
    "beam",
    {
        "material": _LVL,
        "section": {"b": "133 mm", "h": "400 mm"},
        "spans": ["4 m"],
        "loads": [{"case": "D", "line": "2 kN/m"}],
        "fire_time": 30,
        "fire_faces": "all",
    },
)
LVL_HANDBOOK = Source(
    "LVL Handbook Europe",
    "The third edition, of 2025, by the Finnish woodworking industries. Its figures were taken "
    "from a summary. Checked under `ec5-2004`.",
    [
        Example(
            "Page 188: lintel",
            "48 P, 45 × 300 mm over 2.3 m, on supports of 150 mm; 22.3 kN/m factored, medium term.",
            [
                Figure("V", "25.6", "kN", _LINTEL.value("shear", "V")),
                Figure(
                    "τ",
                    "2.84",
                    "MPa",
                    _LINTEL.value("shear", "tau"),
                    "The handbook rounds V first.",
                    0.004,
                ),
                Figure("fv,d", "2.80", "MPa", _LINTEL.value("shear", "f_v_d")),
                Figure(
                    "σc,90,d",
                    "3.4",
                    "MPa",
                    _LINTEL.value("bearing", "sigma_c_90"),
                    "The handbook drops the later digits.",
                    0.02,
                ),
            ],
        ),
        Example(
            "Page 166: beam in fire",
            "48 P, 133 × 400 mm, after 30 minutes on four sides.",
            [
                Figure("Width left", "77", "mm", _IN_FIRE.value(None, "b_fi")),
                Figure("Depth left", "344", "mm", _IN_FIRE.value(None, "h_fi")),
            ],
        ),
    ],
)
