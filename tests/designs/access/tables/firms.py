from designs.sharing.invitations import invite
from tests.designs.access.rules import ENGINEER, GUEST, NOBODY, OWNER, STRANGER, VIEWER, Url


def membership(world):
    return {"membership_id": world.people[VIEWER].memberships.get().pk}


def invitation(world, role=VIEWER, project=None):
    made, token = invite(world.people[OWNER], "new@example.com", world.firm, role, project)
    return {"invitation_id": made.pk, "token": token}


def item(world):
    content = {"name": "Roof", "layers": [{"name": "Sheet", "weight": "10 kgf/m2"}]}
    made = world.firm.library.create(
        kind="buildup",
        name="Roof",
        norm_key="e010-2014",
        content=content,
        author=world.people[OWNER],
    )
    return {"item_id": made.pk}


START = Url(
    post=ENGINEER,
    data=lambda world: {"firm": world.firm.pk, "norm": "e010-2014", "name": "New"},
    of_firm=True,
)

URLS = {
    "set_language": Url(get=NOBODY, post=NOBODY),
    "first_account": Url(get=NOBODY, post=NOBODY, answers=(404,)),
    "sign_in": Url(get=NOBODY, post=NOBODY),
    "sign_out": Url(post=STRANGER),
    "sign_up": Url(get=NOBODY, post=NOBODY, answers=(404,)),
    "password_change": Url(get=STRANGER, post=STRANGER),
    "password_reset": Url(get=NOBODY, post=NOBODY),
    "password_reset_confirm": Url(
        get=NOBODY, post=NOBODY, values=lambda world: {"uidb64": "MQ", "token": "wrong"}
    ),
    "profile": Url(get=STRANGER, post=STRANGER),
    "found_firm": Url(post=STRANGER, answers=(302, 403)),  # for the owners of any firm
    "firm": Url(get=VIEWER, post=OWNER),
    "people": Url(get=VIEWER, post=OWNER),
    "leave_firm": Url(post=VIEWER),
    "change_role": Url(post=OWNER, values=membership, data=lambda world: {"role": "owner"}),
    "remove_member": Url(post=OWNER, values=membership),
    "invitation": Url(get=NOBODY, post=NOBODY, values=invitation),
    "withdraw_invitation": Url(post=OWNER, values=invitation),
    "share": Url(get=ENGINEER, post=ENGINEER),
    "revoke_share": Url(
        post=ENGINEER, values=lambda world: {"share_id": world.project.shares.get().pk}
    ),
    "withdraw_guest_invitation": Url(
        post=ENGINEER, values=lambda world: invitation(world, GUEST, world.project)
    ),
    "library": Url(get=VIEWER),
    "remove_from_library": Url(post=ENGINEER, values=item),
    "start_from_template": Url(post=ENGINEER),
    "import_connectors": Url(post=ENGINEER),
    "project_library": Url(get=ENGINEER),
    "keep_in_library": Url(post=ENGINEER, data=lambda world: {"kind": "template", "name": "T"}),
    "take_from_library": Url(post=ENGINEER, values=item),
    "projects": Url(get=STRANGER),
    "create_project": START,
    "open_example": START,
    "import_project": START,
    "export_project": Url(get=GUEST),
    "duplicate_project": Url(post=ENGINEER),
    "archive_project": Url(post=ENGINEER),
}
