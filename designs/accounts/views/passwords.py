"""Django's own password forms, in the product's pages."""

from collections.abc import Callable
from datetime import timedelta
from functools import partial

from django import forms
from django.contrib.auth import views
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.tokens import default_token_generator
from django.contrib.messages.views import SuccessMessageMixin
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import reverse, reverse_lazy
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext_lazy as _

from designs.accounts import lockout, mail
from designs.accounts.models import User

_BETWEEN_MAILS = timedelta(minutes=5)


class AddressForm(forms.Form):
    email = forms.EmailField(label=_("Email"))


class Change(SuccessMessageMixin, views.PasswordChangeView):  # type: ignore[type-arg]
    template_name = "accounts/password.html"
    success_url = reverse_lazy("profile")
    success_message = _(
        "The password is changed, and your other sessions and API tokens have ended."
    )


class Choose(SuccessMessageMixin, views.PasswordResetConfirmView):  # type: ignore[type-arg]
    template_name = "accounts/password.html"
    success_url = reverse_lazy("sign_in")
    success_message = _("The password is changed. Sign in with it.")

    def form_valid(self, form: forms.BaseForm) -> HttpResponse:
        if self.user:
            lockout.unlock(self.user)
        return super().form_valid(form)


class _AnswerFirst(HttpResponse):
    """A page whose work is done once it has been sent, so that its delay tells nothing."""

    def __init__(self, page: str, work: Callable[[], None]) -> None:
        super().__init__(page)
        self._work = work

    def close(self) -> None:
        try:
            self._work()
        finally:
            super().close()


@login_not_required
def ask_for_reset(request: HttpRequest) -> HttpResponse:
    """Takes a request to reset a password.

    The answer is made before the address is looked up, so it is the same for any address.
    """
    form = AddressForm(request.POST or None)
    asked = mail.is_set_up() and form.is_valid()
    failed = asked and mail.is_failing()
    context = {"form": form, "asked": asked, "failed": failed, "has_mail": mail.is_set_up()}
    page = render_to_string("accounts/password_reset.html", context, request)
    if asked and not failed:
        return _AnswerFirst(page, partial(_mail_link, request, form.cleaned_data["email"].lower()))
    return HttpResponse(page)


def _mail_link(request: HttpRequest, email: str) -> None:
    now, account = timezone.now(), User.objects.filter(email=email, is_active=True)
    is_due = Q(reset_mailed_at=None) | Q(reset_mailed_at__lt=now - _BETWEEN_MAILS)
    if not account.filter(is_due).update(reset_mailed_at=now):
        return
    user = account.get()
    parts = [urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)]
    link = mail.full_link(request, reverse("password_reset_confirm", args=parts))
    if not mail.send(user.email, "accounts/password_reset.txt", {"link": link}):
        account.update(reset_mailed_at=None)  # only a mail that left counts against the limit
