from django.urls import include, path

from designs.drawing.views import derived, forms, plan, underlay

_of_project = [
    path("plan/", plan.page, name="plan"),
    path("plan/start/", forms.start, name="plan_start"),
    path("plan/drawing/", plan.drawing, name="plan_drawing"),
    path("plan/edit/", plan.edit, name="plan_edit"),
    path("plan/verdicts/", plan.verdicts, name="plan_verdicts"),
    path("plan/solids/", plan.solids, name="plan_solids"),
    path("plan/form/", forms.thing, name="plan_form"),
    path("plan/comment/", forms.comment, name="plan_comment"),
    path("plan/underlay/", underlay.underlay, name="plan_underlay"),
    path("plan/underlay/place/", underlay.place, name="place_underlay"),
    path("derived/<str:mark>/", derived.page, name="derived"),
    path("derived/<str:mark>/override/", forms.override, name="override"),
    path("history/<int:change_id>/derived/", derived.changes, name="derived_changes"),
]
urlpatterns = [path("projects/<int:project_id>/", include(_of_project))]
