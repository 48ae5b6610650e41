"""Settings of the web application. docs/running.md lists the environment variables."""

import os
from datetime import timedelta
from urllib.parse import urlsplit

from csp.constants import NONE, SELF
from django.core.exceptions import ImproperlyConfigured

from config import folders, smtp, standalone
from config.data_folder import data_folder, secret_key
from norms.interface.projects import MOST_BYTES

DATA_FOLDER = data_folder()
DEBUG = os.environ.get("TIJERAL_DEBUG") == "1"
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS += os.environ.get("TIJERAL_HOSTS", "").replace(",", " ").split()

PUBLIC_URL = os.environ.get("TIJERAL_PUBLIC_URL", "").rstrip("/")
if PUBLIC_URL:
    _public = urlsplit(PUBLIC_URL)
    if _public.scheme not in ("http", "https") or not _public.hostname or _public.path:
        raise ImproperlyConfigured("TIJERAL_PUBLIC_URL must be like https://tijeral.example.com")
    ALLOWED_HOSTS.append(_public.hostname)
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]

# Behind a proxy that ends HTTPS, and sets X-Forwarded-Proto and X-Forwarded-For.
_https = os.environ.get("TIJERAL_HTTPS", "")
if _https not in ("", "0", "1"):
    raise ImproperlyConfigured("TIJERAL_HTTPS must be 1 or 0")
BEHIND_HTTPS = _https == "1" if _https else PUBLIC_URL.startswith("https:")
if BEHIND_HTTPS:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    LANGUAGE_COOKIE_SECURE = SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_REDIRECT_EXEMPT = ["^health/$"]

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
    "ninja",  # for the static files of its reference page
    "designs",
    "designs.accounts",
    "designs.projects",
    "designs.sharing",
    "designs.library",
    "designs.issuing",
    "designs.jobs",
    "designs.exchange",
    "designs.api",
    "norms",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "designs.middleware.compression.CompressStatic",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "designs.middleware.logs.log_requests",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "designs.middleware.stale_pages.StalePages",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [folders.TEMPLATES],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": standalone.TEMPLATE_BUILTINS,
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "designs.accounts.access.rights",
            ],
        },
    }
]

# Seconds for a lock, which may be waited twice. The live form gives up at 20.
_PATIENCE = 8
SECRET_KEY = os.environ.get("TIJERAL_SECRET_KEY", "")
if 0 < len(SECRET_KEY) < 50:
    raise ImproperlyConfigured("TIJERAL_SECRET_KEY must have at least 50 characters")
if _database_url := os.environ.get("DATABASE_URL"):
    from config import postgresql

    DATABASES = {"default": postgresql.database_settings(_database_url, _PATIENCE)}
    SECRET_KEY = SECRET_KEY or postgresql.shared_secret_key(_database_url)
else:
    SECRET_KEY = SECRET_KEY or secret_key(DATA_FOLDER)
    DATABASES = {
        "default": {
            "ENGINE": "config.sqlite",
            "NAME": DATA_FOLDER / "tijeral.sqlite3",
            "CONN_MAX_AGE": None,
            "OPTIONS": {
                # Writers queue from the start of a transaction, and "saved" means on the disk.
                "transaction_mode": "IMMEDIATE",
                "timeout": _PATIENCE,
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            },
        }
    }
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign_in"
LOGIN_REDIRECT_URL = "projects"
OPEN_SIGN_UP = os.environ.get("TIJERAL_SIGN_UP") == "1"
PASSWORD_RESET_TIMEOUT = 2 * 3600

AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
# By account and address together, so that nobody can lock a colleague out from elsewhere.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_USERNAME_FORM_FIELD = "username"
AXES_USERNAME_CALLABLE = "designs.accounts.lockout.account"
AXES_CLIENT_IP_CALLABLE = "designs.accounts.lockout.address"
AXES_LOCKOUT_CALLABLE = "designs.accounts.lockout.refusal"

# With no host there is no mail: links are copied by hand.
EMAIL_BACKEND = "config.smtp.EmailBackend"
EMAIL_HOST = os.environ.get("TIJERAL_MAIL_HOST", "")
_mail_port = os.environ.get("TIJERAL_MAIL_PORT", "587")
if not _mail_port.isdecimal() or int(_mail_port) > 65535:
    raise ImproperlyConfigured("TIJERAL_MAIL_PORT must be a number up to 65535")
EMAIL_PORT = int(_mail_port)
EMAIL_HOST_USER = os.environ.get("TIJERAL_MAIL_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("TIJERAL_MAIL_PASSWORD", "")
_mail_security = os.environ.get("TIJERAL_MAIL_SECURITY", "starttls")
if _mail_security not in ("starttls", "tls", "none"):
    raise ImproperlyConfigured("TIJERAL_MAIL_SECURITY must be starttls, tls or none")
EMAIL_USE_TLS, EMAIL_USE_SSL = _mail_security == "starttls", _mail_security == "tls"
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = smtp.sender(
    os.environ.get("TIJERAL_MAIL_FROM") or EMAIL_HOST_USER or "tijeral@localhost"
)

LANGUAGE_CODE = "es"
LANGUAGES = standalone.LANGUAGES
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
TIME_ZONE = os.environ.get("TIJERAL_TIME_ZONE", "America/Lima")

# Static files are served from the installed package, so nothing has to be collected.
STATIC_URL = "static/"
STATICFILES_DIRS = [folders.STATIC]
WHITENOISE_USE_FINDERS = True

DATA_UPLOAD_MAX_MEMORY_SIZE = MOST_BYTES
# The largest form is a frame with every table full. A test counts its fields.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 800_000

_log_level = os.environ.get("TIJERAL_LOG", "info").upper()
if _log_level not in ("DEBUG", "INFO", "WARNING", "ERROR"):
    raise ImproperlyConfigured("TIJERAL_LOG must be debug, info, warning or error")
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "line": {"format": "%(asctime)s %(levelname)s %(name)s[%(process)d] %(message)s"}
    },
    "handlers": {
        "console": {"class": "logging.StreamHandler", "formatter": "line", "level": _log_level}
    },
    "root": {"handlers": ["console"], "level": "ERROR"},
    "loggers": {
        "tijeral": {"level": _log_level},
        "axes": {"level": "WARNING"},  # failed sign-ins
        "django": {"level": "ERROR"},
        "django_tasks": {"level": "ERROR"},
        "weasyprint": {"level": "ERROR"},
    },
}
