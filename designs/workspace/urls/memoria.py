from django.urls import path

from designs.workspace.views import memoria as views

urlpatterns = [
    path("projects/<int:project_id>/memoria/", views.memoria, name="memoria"),
    path("projects/<int:project_id>/memoria/pdf/", views.pdf, name="memoria_pdf"),
]
