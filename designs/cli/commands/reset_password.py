import argparse
import sys
from getpass import getpass

from designs.cli.exit_codes import BAD_INPUT, PASSED

HELP = "set an account's password, typed or read from standard input"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email")


def run(options: argparse.Namespace) -> int:
    from django.utils import translation

    from designs.cli.database import place, with_database

    def command() -> int:
        from django.db import connection

        if not connection.introspection.table_names():
            return _refuse(f"No accounts in {place()}; see TIJERAL_DATA and DATABASE_URL.")
        with translation.override("en"):
            return _reset(options.email)

    return with_database(command)


def _reset(email: str) -> int:
    from django.contrib.auth.forms import SetPasswordForm

    from designs.accounts.lockout import unlock
    from designs.accounts.models import User

    user = User.objects.filter(email=email.lower()).first()
    if user is None:
        return _refuse(f"No account has the address {email}.")
    if sys.stdin.isatty():
        first, again = getpass("New password: "), getpass("Again: ")
    else:
        first = again = sys.stdin.readline().rstrip("\r\n")
    form = SetPasswordForm(user, {"new_password1": first, "new_password2": again})
    if not form.is_valid():
        causes = dict.fromkeys(str(cause) for errors in form.errors.values() for cause in errors)
        return _refuse(" ".join(("The password is not changed.", *causes)))
    form.save()
    unlock(user)
    print(f"The password of {user.email} is changed, and its sessions and API tokens have ended.")
    return PASSED


def _refuse(message: str) -> int:
    print(message, file=sys.stderr)
    return BAD_INPUT
