"""The site from its place: zones, wind, snow, uses and periods."""

from math import atan, pi, radians, sqrt

import pytest

from norms import InputError
from norms.codes.peru.e020.districts import district_zones
from norms.codes.registry import NORMS
from norms.schema.validation import validated
from tests.alone import CHILE, EUROCODE, PERU, Alone
from tests.norms.elements.lateral import houses

approx = pytest.approx


def site(norm, **settings):
    return validated(NORMS[norm].settings, settings)


def test_every_district_has_its_zone():
    zones = list(district_zones().values())
    assert [zones.count(zone) for zone in "1234"] == [34, 696, 799, 366]


@pytest.mark.parametrize(
    ("typed", "zone"), [("oxapampa", "2"), ("Miraflores, Lima", "4"), ("IQUITOS , Maynas", "1")]
)
def test_a_district_is_found_as_people_type_it(typed, zone):
    assert site(PERU, place=typed).seismic_zone == zone


@pytest.mark.parametrize(
    ("typed", "said"), [("Miraflores", "several places"), ("Oxapanpa", "try Oxapampa")]
)
def test_a_doubtful_district_is_refused(typed, said):
    with pytest.raises(InputError, match=said):
        site(PERU, place=typed)


def test_the_zone_of_the_place_gives_the_shear_of_that_zone():
    def house(zone):
        return Alone(
            PERU, "lateral_system", {"place": "Huancayo"}, earthquake={"zone": zone, "soil": "S1"}
        )

    assert house("place").result["earthquake"] == house("3").result["earthquake"]
    assert "mismatch: The seismic zone" in house("2").points
    assert "seismic zone" not in house("4").points


def test_the_zone_of_no_place_is_refused():
    with pytest.raises(InputError, match="has no place"):
        assert Alone(CHILE, "lateral_system", earthquake={"zone": "place", "soil": "D"}).result


def test_penco_takes_the_stricter_zone():
    assert site(CHILE, place="Penco").seismic_zone == "3"


def test_one_storey_has_the_period_of_a_mass_on_a_spring():
    # 2400 kgf on 6 m of wall at 1000 kgf/cm a metre. E.030 36.3 takes 0.85 of it.
    found = houses.checked(houses.system(earthquake={"zone": "4", "soil": "S1"}))
    period = 0.85 * 2 * pi * sqrt(2400 / 980.665 / 6000)
    assert found["periods"] == approx({"x": period, "y": period})


def test_two_storeys_have_nearly_the_period_of_their_first_mode():
    # Two equal masses on two equal springs: ω² = 0.382 k/m.
    found = houses.checked(
        houses.system(earthquake={"zone": "4", "soil": "S1"}, storeys=[houses.storey()] * 2)
    )
    assert found["periods"]["x"] == approx(
        0.85 * 2 * pi * sqrt(2400 / 980.665 / 6000 / 0.382), rel=2e-3
    )


def test_a_platform_frame_takes_less_under_the_2026_edition():
    def shear(edition, **changes):
        quake = {"zone": "3", "soil": "C", "edition": edition}
        return Alone(CHILE, "lateral_system", earthquake=quake, **changes).result["earthquake"][
            "x"
        ]["base_shear"]

    assert shear("2026") == approx(shear("1996") * 0.35 / 0.40)
    assert shear("2026", wall_types=[{"name": "A", "construction": houses.TESTED}]) == approx(
        shear("1996")
    )


def test_the_wind_of_2025():
    wind = site(
        CHILE, wind={"zone": "IV-A", "exposure": "C", "height": "5 m", "width": "10 m"}
    ).wind
    q = 0.613 * 2.41 * (5 / 750) ** (2 / 9.8) * 37**2 / 1e6
    assert wind.at("wall", None) == approx(q) == approx(727e-6, rel=1e-3)
    on_roof = [wind.pressure(q, "roof", face, radians(22.5)) for face in wind.faces]
    # Halfway between the rows of 20° and 25°, and the worse of h/L = 0.25 and 0.5.
    assert on_roof == approx([0.85 * 0.85 * q * c for c in (0.25, -0.35, -0.6, -0.9)])
    assert wind.inside(q) == approx((0.85 * 0.18 * q, -0.85 * 0.18 * q))


def test_unbalanced_snow_in_chile():
    given = {"ground": "1.5 kPa", "exposure": 1, "thermal": 1.2, "importance": 1}
    snow = site(CHILE, snow=given | {"drift_height": "0.676 m"}).snow
    assert snow.on_slope(atan(1 / 5), 12500, "gable") == approx(
        [1.26e-3, 2.118e-3, 0.378e-3], rel=1e-3
    )
    assert len(snow.on_slope(radians(2), 12500, "gable")) == 1
    assert "height of the drift" in Alone(CHILE, "rafter", {"snow": given}).points


def test_a_classroom_takes_its_load_and_its_point_load():
    joist = Alone(
        CHILE, "joist", loads=[{"occupancy": "classroom"}], spans=["2 m"], self_weight=False
    )
    assert joist.result["reactions"]["L"] == approx([3 * 400, 3 * 400])
    # 4.5 kN at midspan, against 1.2 kN/m.
    assert joist.ratio("bending_point") == approx(
        joist.ratio("bending") * (4.5 * 2 / 4) / (1.2 * 2**2 / 8)
    )


def test_chilean_layers_weigh_as_their_table_says():
    layers = [{"material": "plywood", "thickness": "15 mm"}, {"covering": "plasterboard_10"}]
    assert site(CHILE, buildups=[{"name": "A", "layers": layers}]).buildups[0].weight == approx(
        (0.6 * 15 + 10) * 9.80665e-6
    )


@pytest.mark.parametrize(
    ("terrain", "height", "exposure"),
    [("II", 6, 2.5), ("III", 9, 2.3), ("IV", 3, 1.3), ("V", 18, 1.6)],
)
def test_the_cte_exposure_meets_its_table(terrain, height, exposure):
    wind = site(EUROCODE, wind={"terrain": terrain, "zone": "C", "height": f"{height} m"}).wind
    assert wind.at("wall", None) / 0.52e-3 == approx(exposure, abs=0.06)


def test_a_spanish_roof_takes_its_worst_zone_and_a_typed_pressure_prevails():
    given = {"terrain": "IV", "zone": "A", "height": "6 m", "roof_leeward": "-0.9 kPa"}
    wind = site(EUROCODE, wind=given).wind
    assert [wind.pressure(1e-3, "roof", f, radians(30)) for f in wind.faces] == approx(
        [0.7e-3, -0.5e-3, -0.9e-3, -1.4e-3]
    )
    assert wind.on_cladding().pressure(1e-3, "roof", "parallel", radians(30)) == approx(-2e-3)


def test_spanish_snow_follows_the_altitude():
    given = site(
        EUROCODE, place="alava", altitude="1100 m", snow={"slides": True, "shelter": "exposed"}
    )
    # Zone 2: halfway between 1.5 and 2.0, and half of it stays at 45°.
    assert given.snow.balanced(radians(45), "gable") == approx(1.2 * 0.5 * 1.75e-3)
    assert given.duration_of("S") == "medium"
    assert not site(EUROCODE, place="Álava", altitude="2500 m").snow.is_set


def test_what_a_province_leaves_unsure_is_asked_for():
    points = Alone(EUROCODE, "rafter", {"place": "Álava"}).points
    assert "more than one zone" in points
    assert "altitude is that of the province's capital" in points
