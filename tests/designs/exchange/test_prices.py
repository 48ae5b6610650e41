"""Prices from a page that is out of date, and from a database of release 0.1.0."""

from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection

from designs.exchange.models import PriceList
from tests.designs.exchange.sheets import ELEMENTS
from tests.designs.exchange.test_pages import stored, url

TORNILLO, HUAYO = "species:tornillo", "species:azúcar huayo"


@pytest.fixture
def shed(owner):
    project = stored(owner, ELEMENTS)
    prices = {TORNILLO: [5, "board_foot"]}
    PriceList.objects.create(firm=project.firm, region="PE", currency="S/", prices=prices)
    return project


def as_served(client, project):
    form = client.get(url("take_off", project)).context["prices"]
    posted = {"currency": form.currency.text, "was:currency": form.currency.was}
    for each in form.fields:
        values = {"amount": each.entry.text, "unit": each.unit, "was": each.entry.was}
        posted |= {f"{name}:{each.item.key}": value for name, value in values.items()}
    return posted


def kept():
    listed = PriceList.objects.get()
    return listed.currency, {key: price[0] for key, price in listed.prices.items()}


def test_a_stale_page_puts_back_neither_a_currency_nor_a_price(signed_in, shed):
    stale, address = as_served(signed_in, shed), url("save_prices", shed)
    signed_in.post(address, stale | {"currency": "US$", f"amount:{TORNILLO}": "1.4"})
    signed_in.post(address, stale)
    assert kept() == ("US$", {TORNILLO: 1.4})

    page = signed_in.post(address, stale | {f"amount:{HUAYO}": "7", f"amount:{TORNILLO}": "6"})
    assert all(said in page.text for said in ("currency is “US$”", "became “1.4”", 'value="7"'))
    assert "became “US$”" in signed_in.post(address, stale | {"currency": "€"}).text
    assert kept() == ("US$", {TORNILLO: 1.4})


def test_a_good_price_is_stored_beside_a_bad_one(signed_in, shed):
    typed = {f"amount:{HUAYO}": "7,25", f"amount:{TORNILLO}": "six"}
    page = signed_in.post(url("save_prices", shed), as_served(signed_in, shed) | typed)
    assert 'value="six"' in page.text
    assert kept() == ("S/", {TORNILLO: 5, HUAYO: 7.25})


def test_a_price_is_kept_though_its_timber_has_left_the_project(signed_in, shed):
    posted = as_served(signed_in, shed) | {f"amount:{HUAYO}": "7"}
    shed.elements.filter(name="V-1 baño").update(deleted=True)
    signed_in.post(url("save_prices", shed), posted)
    assert kept() == ("S/", {TORNILLO: 5, HUAYO: 7})


RELEASED = {
    "Tornillo": TORNILLO,
    "Group C": "group:C",
    "GL24h": "class:GL24h",
    "Pino radiata · G1": "species:pino radiata:G1",
    "Scots pine, Spain · ME-2": "species:silvestre_es:ME-2",
    "Eucalipto, round and green": "pole:eucalipto",
    "Mi madera": "own:Mi madera",
    "Nail Ø3.7 × 76\xa0mm": "nail:3.7x76",
    "Nail 80\xa0mm × 3.4\xa0mm": "nail:3.4x80",
    "Common nail 4″ (100 × 4.3)": "nail:4.3x100",
    "Bolt Ø12.7\xa0mm": "bolt:12.7",
    "Bolt Ø 14\xa0mm": "bolt:14",
    "Bolt 5/8″": "bolt:15.9",
    "Square washer 50\xa0mm × 4\xa0mm": "square_washer:50x4",
    "Hold-down": "hold_down",
}


def test_released_prices_move_to_their_keys(signed_in, owner):
    project = stored(owner, [ELEMENTS[1] | {"quantity": 2}])
    prices = {label: [5.5 + n, "board_foot"] for n, label in enumerate(RELEASED)}
    PriceList.objects.create(firm=project.firm, region="PE", currency="S/", prices=prices)
    migration = import_module("designs.exchange.migrations.0003_price_keys")
    migration.to_keys(apps, SimpleNamespace(connection=connection))
    assert PriceList.objects.get().prices == {RELEASED[label]: p for label, p in prices.items()}
    # Two pieces of 2.5 m come from one of 18 ft: 4 × 6 × 18 / 12 = 36 board feet, at 5.50.
    assert "S/ 198.00" in signed_in.get(url("take_off", project)).text
