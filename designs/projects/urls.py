from django.urls import URLPattern, URLResolver, include, path, re_path

from designs.projects.views import (
    across_norms,
    actions,
    carrying,
    listing,
    load_path,
    materials,
    proposals,
    sizing,
    trusses,
    workspace,
)

_of_element = [
    path("", workspace.element, name="element"),
    path("edit/", workspace.edit_element, name="edit_element"),
    path("steps/", workspace.steps, name="steps"),
    path("sections/", sizing.sections, name="sections"),
    path("proposals/", proposals.proposals, name="proposals"),
    path("span-table/", sizing.span_table, name="span_table"),
    path("below/", load_path.below, name="below"),
    path("carriers/", carrying.carriers, name="carriers"),
    path("carry/", carrying.carry, name="carry"),
    path("compare/", across_norms.compare, name="compare"),
    path("copy/", actions.copy, name="copy_element"),
    path("to-frame/", trusses.to_frame, name="truss_to_frame"),
    path("move/", actions.move, name="move_element"),
    path("delete/", actions.delete, name="delete_element"),
]
_of_project: list[URLPattern | URLResolver] = [
    path("", workspace.project, name="project"),
    re_path(r"^(?P<section>data|settings)/$", workspace.project_data, name="project_data"),
    re_path(r"^(?P<section>data|settings)/edit/$", workspace.edit_project, name="edit_project"),
    path("norm/", across_norms.change_norm, name="change_norm"),
    path("load-path/", load_path.load_path, name="load_path"),
    path("sizing/", sizing.size_project, name="size_project"),
    path("sizing/apply/", sizing.apply_sizes, name="apply_sizes"),
    path("add/", actions.add, name="add_element"),
    path("units/", actions.set_units, name="set_units"),
    path("undo/", actions.undo, name="undo"),
    path("redo/", actions.redo, name="redo"),
    path("recover/", actions.recover, name="recover_draft"),
    path("export/", listing.export_file, name="export_project"),
    path("duplicate/", listing.duplicate, name="duplicate_project"),
    path("archive/", listing.archive, name="archive_project"),
    path("elements/<int:element_id>/", include(_of_element)),
]
urlpatterns = [
    path("", listing.projects, name="projects"),
    path("materials/", materials.materials, name="materials"),
    path("projects/new/", listing.create, name="create_project"),
    path("projects/example/", listing.open_example, name="open_example"),
    path("projects/import/", listing.import_file, name="import_project"),
    path("projects/<int:project_id>/", include(_of_project)),
]
