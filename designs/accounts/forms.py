from io import BytesIO
from typing import Any

from django import forms
from django.contrib.auth.forms import BaseUserCreationForm
from django.utils.translation import gettext_lazy as _
from PIL import Image

from designs.accounts.models import Firm, User
from designs.pictures import TooManyPixelsError, upright_picture

_LOGO_BYTES, _LOGO_PIXELS, _LOGO_BOX = 2 * 1024 * 1024, 25_000_000, (900, 360)
_LOGO_FORMATS, _JPEG_END = ["PNG", "JPEG"], b"\xff\xd9"
_LETTERHEAD_LINES = 5


class AccountForm(BaseUserCreationForm):  # type: ignore[type-arg]
    """For someone whose address an invitation has already given."""

    class Meta:
        model = User
        fields = ["name"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Django starts at the address, which is not the first field here.
        for name, field in self.fields.items():
            field.widget.attrs["autofocus"] = name == "name"


class SignUpForm(AccountForm):
    """An account and its firm."""

    firm = forms.CharField(
        label=_("Firm"), max_length=160, validators=Firm._meta.get_field("name").validators
    )

    field_order = ["name", "firm", "email"]

    class Meta:
        model = User
        fields = ["name", "email"]

    def clean_email(self) -> str:
        return str(self.cleaned_data["email"]).lower()


class ProfileForm(forms.ModelForm):  # type: ignore[type-arg]
    current_password = forms.CharField(
        label=_("Password"),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "off"}),
        help_text=_("Needed only to change the email address."),
    )

    class Meta:
        model = User
        fields = ["name", "profession", "registration", "email"]

    def clean_email(self) -> str:
        return str(self.cleaned_data["email"]).lower()

    def clean_current_password(self) -> str:
        password: str = self.cleaned_data["current_password"]
        is_new_address = self.cleaned_data.get("email", self.instance.email) != self.instance.email
        if is_new_address and not self.instance.check_password(password):
            raise forms.ValidationError(_("Give your password to change the email address."))
        return password


class NewFirmForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Firm
        fields = ["name"]
        labels = {"name": _("Name of a new firm")}


def _require_whole(picture: bytes) -> None:
    """Pillow can decode a file that lacks its end, or a PNG whose checksums are wrong."""
    file = BytesIO(picture)
    with Image.open(file, formats=_LOGO_FORMATS) as image:
        if image.format == "PNG":
            image.verify()
        elif _JPEG_END not in file.read():  # opening has read up to the pixels
            raise ValueError("cut short")


class FirmForm(forms.ModelForm):  # type: ignore[type-arg]
    picture = forms.FileField(
        label=_("Logo"),
        required=False,
        help_text=_("A PNG or JPEG of up to 2 MB."),
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    class Meta:
        model = Firm
        fields = ["name", "letterhead", "checked_by", "approved_by"]
        widgets = {"letterhead": forms.Textarea({"rows": 3})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.logo:
            del self.fields["remove_logo"]

    def clean_letterhead(self) -> str:
        lines = str(self.cleaned_data["letterhead"]).splitlines()
        if len(lines) > _LETTERHEAD_LINES:
            raise forms.ValidationError(_("The cover has room for five lines."))
        return "\n".join(lines)

    def clean_picture(self) -> bytes:
        """Drawn again as a small PNG, so that nothing else in the upload reaches a report."""
        upload = self.cleaned_data["picture"]
        if not upload:
            return b""
        if upload.size > _LOGO_BYTES:
            raise forms.ValidationError(_("The logo is larger than 2 MB."))
        content = upload.read()
        try:
            _require_whole(content)
            logo = upright_picture(content, _LOGO_FORMATS, _LOGO_PIXELS)
        except TooManyPixelsError:
            raise forms.ValidationError(_("The logo has more than 25 million pixels.")) from None
        except (OSError, SyntaxError, ValueError, IndexError, Image.DecompressionBombError):
            raise forms.ValidationError(_("The logo is not a PNG or JPEG picture.")) from None
        logo.thumbnail(_LOGO_BOX)
        png = BytesIO()
        logo.save(png, "PNG")
        return png.getvalue()

    def save(self, commit: bool = True) -> Firm:
        if self.cleaned_data["picture"] or self.cleaned_data.get("remove_logo"):
            self.instance.logo = self.cleaned_data["picture"]
        firm: Firm = super().save(commit)
        return firm
