from django.urls import path

from designs.workspace.views import specifications, tools

urlpatterns = [
    path("tools/", tools.tools, name="tools"),
    path("tools/<slug:tool>/", tools.tool_alone, name="tool"),
    path("projects/<int:project_id>/tools/", tools.of_project, name="project_tools"),
    path("projects/<int:project_id>/tools/<slug:tool>/", tools.in_project, name="project_tool"),
    path(
        "projects/<int:project_id>/specifications/",
        specifications.specifications,
        name="specifications",
    ),
]
