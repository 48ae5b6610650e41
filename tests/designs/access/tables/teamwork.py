from designs.projects.history.changes import changing
from designs.projects.models import Project
from tests.designs.access.rules import ENGINEER, OWNER, STRANGER, VIEWER, Url


def _change(world):
    with changing(world.project, world.people[OWNER], [world.element]):
        world.element.description += "."
    return {"change_id": world.project.changes.last().pk}


def _comment(world):
    return {"comment_id": world.element.comments.create(user=world.people[OWNER], text="Why?").pk}


def _deleted(world):
    Project.objects.filter(pk=world.project.pk).update(deleted=True)
    return {}


URLS = {
    "history": Url(get=VIEWER),
    "element_history": Url(get=VIEWER),
    "restore_version": Url(post=ENGINEER, values=_change, data=lambda _: {"version": "before"}),
    "restore_element": Url(post=ENGINEER),
    "add_comment": Url(get=ENGINEER, post=ENGINEER, data=lambda _: {"text": "Why?"}),
    "resolve_comment": Url(post=ENGINEER, values=_comment),
    "review": Url(get=VIEWER),
    "review_step": Url(post=ENGINEER, data=lambda _: {"step": "submitted"}),
    "delete_project": Url(post=ENGINEER),
    "restore_project": Url(post=ENGINEER, values=_deleted, of_firm=True),
    "deleted_projects": Url(get=STRANGER),
}
