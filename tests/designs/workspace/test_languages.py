"""No English shows in Spanish, and no Spanish in English."""

import re
from datetime import date
from functools import cache
from html.parser import HTMLParser

import pytest

from designs.projects.files import store_project
from norms.codes.registry import NORMS
from norms.codes.tools import TOOLS
from norms.examples.files import example_project, kind_example
from norms.project.reading import read_project
from tests.pages import SIGNED_OUT, addresses, memoria_html
from tools.messages import read_catalogue

LANGUAGES = ("es", "en")
# Words that give the other language away.
FOREIGN = {
    "es": r"the|and|of|with|is|are|for|from|to|by|or|not|at|on|in|its|each|per|load|beam|span|bar",
    "en": r"el|la|los|las|del|de|con|para|por|una|que|según|carga|viga|madera|\w+ción",
}
# Names that no language changes, and the name of the fixtures' user.
NAMES = re.compile(
    r"Manual de Cálculo de \w+ en Madera"
    r"|[A-Z]\w+ del? (?:las? )?[A-Z]\w+|(?i:mañío|canelo|renoval) de \w+"
    r"|^(?:Tijeral|Tornillo|Norma|Concepción|Constitución|Owner)$"
)
_NOT_WORDS = ("style", "script", "code", "pre", "sub")


class Shown(HTMLParser):
    """What a reader sees or hears, but for what is marked as being in another language."""

    def __init__(self, html):
        super().__init__()
        self.texts, self._skipped = set(), False
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        self._skipped = tag in _NOT_WORDS or (tag != "html" and "lang" in given)
        spoken = ("title", "aria-label", "placeholder", "alt", "label")
        self.texts.update(given.get(name) or "" for name in spoken)

    def handle_endtag(self, tag):
        self._skipped = False

    def handle_data(self, text):
        if not self._skipped:
            self.texts.add(" ".join(text.split()))


@cache
def foreign_messages(language):
    words = read_catalogue("norms") | read_catalogue("designs")
    english, spanish = set(words), set(words.values())
    return english - spanish if language == "es" else spanish - english


def strays(html, language):
    word = re.compile(rf"\b(?:{FOREIGN[language]})\b")
    texts = (NAMES.sub("", text) for text in Shown(html).texts)
    return {text for text in texts if text in foreign_messages(language) or word.search(text)}


def test_a_stray_word_or_message_is_found():
    html = '<p title="Undo">Luz of the viga</p><b lang="en">the</b><p>Deshacer</p>'
    assert strays(html, "es") == {"Undo", "Luz of the viga"}
    assert strays(html, "en") == {"Deshacer", "Luz of the viga"}


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_page(signed_in, owner, language):
    firm = owner.memberships.get().firm
    source = example_project(NORMS["e010-2014"], language)
    source["elements"] = [each for each in source["elements"] if each["name"] in ("VG-1", "D-1")]
    project = store_project(firm, source)
    joist = project.elements.get(name="VG-1").get_absolute_url()
    found = set()
    for address in (
        *addresses(firm.pk, project.get_absolute_url(), joist),
        *(joist + part for part in ("carriers/", "sections/", "below/")),
        *(f"/tools/{tool}/" for tool in TOOLS),
        *(f"/{address}" for address in SIGNED_OUT),
    ):
        found |= strays(signed_in.get(address, HTTP_ACCEPT_LANGUAGE=language).text, language)
    assert found == set()


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("key", [key for key, norm in NORMS.items() if not norm.caution])
def test_the_form_and_the_memoria_of_every_kind(signed_in, owner, key, language):
    examples = [kind_example(NORMS[key], kind, language) for kind in NORMS[key].kinds]
    source = examples[0] | {"elements": [example["elements"][0] for example in examples]}
    found = strays(memoria_html(read_project(source), "full", None, date.today(), ""), language)
    project = store_project(owner.memberships.get().firm, source)
    # The labels of a form are on the memoria too, and its help is written in English.
    pages = [each.get_absolute_url() for each in project.live_elements() if language == "es"]
    for address in (*pages, f"{project.get_absolute_url()}settings/"):
        found |= strays(signed_in.get(address, HTTP_ACCEPT_LANGUAGE=language).text, language)
    assert found == set()
