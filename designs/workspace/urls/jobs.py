from django.urls import include, path

from designs.workspace.views import jobs as views

_of_a_job = [
    path("", views.page, name="job"),
    path("progress/", views.progress, name="job_progress"),
    path("file/", views.file, name="job_file"),
    path("cancel/", views.cancel, name="cancel_job"),
]
urlpatterns = [path("projects/<int:project_id>/jobs/<int:job_id>/", include(_of_a_job))]
