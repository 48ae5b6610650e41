from django.urls import include, path

from designs.workspace.views import deleting, history, reviewing

_of_project = [
    path("history/", history.history, name="history"),
    path("history/<int:change_id>/restore/", history.restore_version, name="restore_version"),
    path("elements/<int:element_id>/history/", history.history, name="element_history"),
    path("elements/<int:element_id>/restore/", history.restore_element, name="restore_element"),
    path("elements/<int:element_id>/comments/", reviewing.add_comment, name="add_comment"),
    path("comments/<int:comment_id>/resolve/", reviewing.resolve_comment, name="resolve_comment"),
    path("review/", reviewing.page, name="review"),
    path("review/step/", reviewing.take_step, name="review_step"),
    path("delete/", deleting.delete_project, name="delete_project"),
    path("restore/", deleting.restore_project, name="restore_project"),
]
urlpatterns = [
    path("projects/deleted/", deleting.deleted_projects, name="deleted_projects"),
    path("projects/<int:project_id>/", include(_of_project)),
]
