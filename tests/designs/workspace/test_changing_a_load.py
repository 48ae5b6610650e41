"""What a load keeps when the form changes its type."""


def test_a_walls_width_does_not_come_to_scale_a_link(tab, house):
    stud = house.elements.get(name="PD-1")
    assert "width" in stud.inputs["loads"][3]
    page = tab(stud)
    page.send({"inputs.loads.3.$": "from"})
    page.send({"inputs.loads.3.from": "VG-1"})
    stud.refresh_from_db()
    assert stud.inputs["loads"][3] == {"from": "VG-1", "support": 1}
