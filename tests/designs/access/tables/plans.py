import io

from PIL import Image

from designs.projects.history.changes import changing
from tests.designs.access.rules import ENGINEER, GUEST, OWNER, VIEWER, Url
from tests.houses import hut


def _drawn(world):
    """Only a plan with no walls, which takes no time to derive."""
    building = hut()["building"] | {"storeys": {"1": {"height": "2.7 m"}}}
    with changing(world.project, world.people[OWNER], [world.project]):
        world.project.building = building
    png = io.BytesIO()
    Image.new("L", (2, 2)).save(png, "PNG")
    world.project.underlays.get_or_create(storey="1", png=png.getvalue(), width=1, height=1)
    return {"mark": "!1", "change_id": world.project.changes.last().pk}


READ = Url(get=GUEST, values=_drawn)
URLS = {
    "plan": READ,
    "plan_drawing": READ,
    "plan_verdicts": READ,
    "plan_solids": READ,
    "derived": READ,
    "derived_changes": Url(get=VIEWER, values=_drawn),
    "plan_start": Url(post=ENGINEER),
    "plan_edit": Url(post=ENGINEER, values=_drawn, data=lambda _: {"changes": "[]"}),
    "plan_form": Url(get=GUEST, post=ENGINEER, values=_drawn, query="origin=1"),
    "plan_comment": Url(
        post=ENGINEER, values=_drawn, data=lambda _: {"origin": "1", "text": "Why?"}
    ),
    "plan_underlay": Url(get=GUEST, post=ENGINEER, values=_drawn, query="storey=1"),
    "place_underlay": Url(post=ENGINEER, values=_drawn, query="storey=1"),
    "override": Url(post=ENGINEER, values=_drawn, data=lambda _: {"_reset": ""}),
}
