from django.urls import path

from designs.workspace.views import memoria as views
from designs.workspace.views import own_annexes

urlpatterns = [
    path("projects/<int:project_id>/memoria/", views.memoria, name="memoria"),
    path("projects/<int:project_id>/memoria/pdf/", views.pdf, name="memoria_pdf"),
    path("projects/<int:project_id>/memoria/annex/", own_annexes.save, name="save_annex"),
]
