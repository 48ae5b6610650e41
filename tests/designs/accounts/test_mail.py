"""Mail through the real backend, to a small server of the test's own."""

import re
from base64 import b64decode
from email import message_from_bytes, policy
from socketserver import StreamRequestHandler, TCPServer
from threading import Thread

import pytest

from config.smtp import sender


class Conversation(StreamRequestHandler):
    def say(self, reply):
        self.wfile.write(f"{reply}\r\n".encode())

    def handle(self):
        self.say("220 ready")
        for line in self.rfile:
            verb, *words = line.decode().upper().split()
            if verb == self.server.refuses:
                self.say("550 refused")
            elif verb == "EHLO":
                self.say("250-hello\r\n250 AUTH PLAIN")
            elif verb == "AUTH":
                assert words[0] == "PLAIN"
                self.server.secret = b64decode(line.split()[2]).decode()
                self.say("235 welcome")
            elif verb == "DATA":
                self.say("354 go on")
                text = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.mails.append(message_from_bytes(text, policy=policy.default))
                self.say("250 taken")
            else:
                self.say("221 bye" if verb == "QUIT" else "250 ok")


@pytest.fixture
def post_office(settings):
    with TCPServer(("127.0.0.1", 0), Conversation) as server:
        server.refuses, server.mails = "", []
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        settings.EMAIL_BACKEND, settings.EMAIL_USE_TLS = "config.smtp.EmailBackend", False
        settings.EMAIL_HOST, settings.EMAIL_PORT = server.server_address
        settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "avisos", "secret"
        yield server
        server.shutdown()


@pytest.fixture
def ask(browser, owner):
    """Asks for an address with an account and for one without, which must read alike."""

    def ask():
        pages = set()
        for email in (owner.email, "nobody@example.com"):
            answer = browser().post("/password/reset/", {"email": email})
            assert answer.status_code == 200
            pages.add(re.sub(r"[A-Za-z0-9]{64}", "", answer.text.replace(email, "")))
        [page] = pages
        return page

    return ask


@pytest.mark.parametrize("quote", ["", '"'])
def test_a_sender_and_a_password_may_hold_an_ene_and_a_comma(ask, post_office, settings, quote):
    name = "Diseño y Cálculo, S.A.C."
    settings.DEFAULT_FROM_EMAIL = sender(f"{quote}{name}{quote} <avisos@example.com>")
    settings.EMAIL_HOST_PASSWORD = "contraseña,1"
    ask()
    [mail] = post_office.mails
    [author] = mail["From"].addresses
    assert (author.display_name, author.addr_spec) == (name, "avisos@example.com")
    assert post_office.secret == "\0avisos\0contraseña,1"


@pytest.mark.parametrize("step", ["AUTH", "MAIL", "RCPT", "DATA"])
def test_a_failed_mail_is_not_called_sent_nor_counted(ask, post_office, step):
    post_office.refuses = step
    page = ask()
    # What fails only for a real recipient cannot be told without telling that she is real.
    assert ("Nothing was sent" if step in ("AUTH", "MAIL") else "will try to mail") in page
    assert post_office.mails == []
    post_office.refuses = ""
    ask()
    ask()
    assert len(post_office.mails) == 1


def test_a_sender_that_is_no_address_fails_in_words(ask, post_office, settings, signed_in, firm):
    settings.DEFAULT_FROM_EMAIL = sender("a@example.com, b@example.com")
    assert "Nothing was sent" in ask()
    invited = {"email": "new@example.com", "role": "viewer"}
    page = signed_in.post(f"/firms/{firm.pk}/people/", invited, follow=True).text
    assert "The mail could not be sent" in page
    assert "/invitations/" in page
