"""The architect's drawing under a storey's plan."""

from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_http_methods, require_POST

from designs.drawing.commands import value_at
from designs.drawing.underlays import MOST_MEGABYTES, picture_of
from designs.projects.access import own_project
from designs.projects.history.changes import Refused

_FARTHEST = 2e6  # mm


@require_http_methods(["GET", "HEAD", "POST"])
def underlay(request: HttpRequest, project_id: int) -> HttpResponse:
    """Gives the picture. A post stores its `file`, or with none removes the picture."""
    project, storey = own_project(request, project_id), request.GET.get("storey", "")
    if request.method != "POST":
        return HttpResponse(
            bytes(get_object_or_404(project.underlays, storey=storey).png), content_type="image/png"
        )
    if value_at(project.building, ["storeys", storey]) is None:
        raise Http404
    upload = request.FILES.get("file")
    try:
        picture = picture_of(upload.read(MOST_MEGABYTES * 2**20 + 1)) if upload else None
    except Refused as refusal:
        return JsonResponse({"said": str(refusal)}, status=400)
    with transaction.atomic():
        own_project(request, project_id).underlays.filter(storey=storey).delete()
        if picture:
            project.underlays.create(storey=storey, **picture._asdict())
    return JsonResponse({"said": ""})


@require_POST
def place(request: HttpRequest, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    try:
        sizes = {key: float(request.POST.get(key, "")) for key in ("x", "y", "width", "height")}
    except ValueError:
        raise BadRequest("four numbers are needed") from None
    if (
        not all(abs(value) < _FARTHEST for value in sizes.values())
        or min(sizes["width"], sizes["height"]) <= 0
    ):
        raise BadRequest("the picture would lie off the plan")
    project.underlays.filter(storey=request.GET.get("storey", "")).update(**sizes)
    return JsonResponse({"said": ""})
