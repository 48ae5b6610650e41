from django.urls import include, path

from designs.workspace.views import library as views

_of_firm = [
    path("", views.library, name="library"),
    path("start/", views.start, name="start_from_template"),
    path("<int:item_id>/remove/", views.remove, name="remove_from_library"),
]
_of_project = [
    path("", views.of_project, name="project_library"),
    path("keep/", views.keep, name="keep_in_library"),
    path("<int:item_id>/take/", views.take, name="take_from_library"),
]
urlpatterns = [
    path("firms/<int:firm_id>/library/", include(_of_firm)),
    path("projects/<int:project_id>/library/", include(_of_project)),
]
