"""The settings that printing needs. `tijeral report` uses only these, with no database."""

import django
from django.conf import settings

from config import folders

TEMPLATE_BUILTINS: list[str] = [
    "django.templatetags.i18n",
    "django.templatetags.static",
    "designs.rendering.tags",
]
LANGUAGES: list[tuple[str, str]] = [("es", "Español"), ("en", "English")]


def set_up_for_reports() -> None:
    if settings.configured:
        return
    settings.configure(
        INSTALLED_APPS=["designs", "norms"],
        LANGUAGES=LANGUAGES,
        TIME_ZONE=None,
        STATICFILES_DIRS=[folders.STATIC],
        TEMPLATES=[
            {
                "BACKEND": "django.template.backends.django.DjangoTemplates",
                "DIRS": [folders.TEMPLATES],
                "OPTIONS": {"builtins": TEMPLATE_BUILTINS},
            }
        ],
    )
    django.setup()
