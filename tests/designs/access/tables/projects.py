from tests.designs.access.rules import ENGINEER, GUEST, STRANGER, Url

READ, CHANGE = Url(get=GUEST), Url(post=ENGINEER)

URLS = {
    "materials": Url(get=STRANGER, query="q=tornillo"),
    "project": READ,
    "project_data": READ,
    "edit_project": CHANGE,
    "change_norm": Url(get=ENGINEER, post=ENGINEER),
    "add_element": CHANGE,
    "set_units": Url(post=GUEST),  # it stores nothing in the project
    "undo": CHANGE,
    "redo": CHANGE,
    "recover_draft": CHANGE,
    "element": READ,
    "edit_element": CHANGE,
    "steps": READ,
    "sections": READ,
    "span_table": Url(get=GUEST, query="width=140"),
    "below": READ,
    "load_path": READ,
    "size_project": Url(get=ENGINEER),
    "apply_sizes": CHANGE,
    "compare": Url(get=GUEST, post=GUEST),  # it stores nothing in the project
    "copy_element": CHANGE,
    "move_element": CHANGE,
    "delete_element": CHANGE,
    "memoria": READ,
    # Refused after access, with no printing.
    "save_annex": Url(post=ENGINEER, data=lambda _: {"name": "Note"}),
    "memoria_pdf": Url(get=GUEST, post=GUEST, query="detail=none"),
}
