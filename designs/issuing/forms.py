from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from designs.projects.access import reader_display
from designs.rendering.memoria.contents import DEPTHS
from designs.signatures import MOST_PDF_BYTES, PDF_TOO_LARGE, ROLES
from norms.interface.forms import InputError


class Form(forms.Form):
    def refuse(self, error: InputError) -> None:
        for problem in error.problems:
            self.add_error(None, problem.on_a_page(reader_display()))


class IssueForm(Form):
    number = forms.IntegerField()
    digest = forms.CharField()
    detail = forms.ChoiceField(choices=[(depth, depth) for depth in DEPTHS])
    purpose = forms.CharField(
        label=_("Purpose"),
        help_text=_("Such as “For the building permit”. It shows in the list of revisions."),
        max_length=160,
        required=False,
    )
    acknowledged = forms.BooleanField(
        label=_("I know that these elements fail, and I issue the memoria all the same")
    )
    reason = forms.CharField(
        label=_("Reason"),
        help_text=_("It is printed in the conclusion, under your name."),
        max_length=600,
        widget=forms.Textarea({"rows": 3}),
    )

    def __init__(self, *args: Any, failing: bool, is_open: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not failing and not is_open:
            del self.fields["acknowledged"], self.fields["reason"]
        elif is_open:
            self.fields["acknowledged"].label = (
                _("I know what fails and what is open, and I issue the memoria all the same")
                if failing
                else _("I know that these points are open, and I issue the memoria all the same")
            )

    def clean_reason(self) -> str:
        """On one line, so that the signature block always fits its page."""
        return " ".join(self.cleaned_data["reason"].split())


class SignForm(Form):
    role = forms.ChoiceField(label=_("Place in the signature block"))
    key = forms.FileField(
        label=_("Your certificate (.p12 or .pfx)"),
        allow_empty_file=True,
        widget=forms.FileInput({"accept": ".p12,.pfx"}),
    )
    password = forms.CharField(
        label=_("Its password"),
        help_text=_("The file and the password are used once, in memory, and are never kept."),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "off"}),
    )
    for_another = forms.BooleanField(
        label=_("I sign in another's place, and my signature will say so"), required=False
    )

    def __init__(self, *args: Any, roles: dict[str, str], **kwargs: Any) -> None:
        """`roles` are the free places, each with the name that is printed under it."""
        super().__init__(*args, **kwargs)
        field = self.fields["role"]
        assert isinstance(field, forms.ChoiceField)  # noqa: S101
        field.choices = [
            (role, " · ".join(filter(None, (reader_display().text(ROLES[role]), name))))
            for role, name in roles.items()
        ]
        field.error_messages["invalid_choice"] = _("Someone has just signed there. Choose another.")


class PdfForm(Form):
    pdf = forms.FileField(label=_("PDF file"), widget=forms.FileInput({"accept": ".pdf"}))

    def clean_pdf(self) -> bytes:
        upload: UploadedFile[bytes] = self.cleaned_data["pdf"]
        if (upload.size or 0) > MOST_PDF_BYTES:
            raise forms.ValidationError(reader_display().text(PDF_TOO_LARGE))
        return bytes(upload.read())
