"""What anyone with a revision's code may learn of it. None of it is project data."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from designs.issuing.codes import as_code
from designs.issuing.copies import identify, signers_of
from designs.issuing.forms import PdfForm
from designs.issuing.models import Revision
from designs.projects.access import reader_display


def standing(revision: Revision) -> dict[str, Any]:
    return {
        "revision": revision,
        "signers": signers_of(revision),
        "has_plans": Revision.objects.filter(pk=revision.pk).exclude(plans=b"").exists(),
        "plan_signers": signers_of(revision, is_plans=True),
        "successor": revision.successor(),
    }


@login_not_required
@require_safe
def ask(request: HttpRequest) -> HttpResponse:
    if code := as_code(request.GET.get("code", "")):
        return redirect("verify", code)
    return render(request, "issuing/ask.html")


@login_not_required
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def verify(request: HttpRequest, code: str) -> HttpResponse:
    revision = (
        Revision.objects.defer("inputs", "results", "pdf", "plans")
        .filter(code=as_code(code))
        .first()
    )
    if revision is None:
        return render(request, "issuing/ask.html", {"unknown": as_code(code)}, status=404)
    form = PdfForm(request.POST, request.FILES) if request.method == "POST" else PdfForm()
    context = standing(revision) | {"form": form, "display": reader_display()}
    if form.is_valid():
        context["answer"] = identify(revision, form.cleaned_data["pdf"])
    return render(request, "issuing/public.html", context, status=400 if form.errors else 200)
