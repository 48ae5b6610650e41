from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

handler500 = "designs.faults.server_error"
urlpatterns = [
    path("language/", login_not_required(set_language), name="set_language"),
    path("", include("designs.urls")),
]
