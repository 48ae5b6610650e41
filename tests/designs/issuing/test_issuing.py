import json
import re
from datetime import UTC, datetime
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from pypdf import PdfReader, PdfWriter

from designs.issuing import copies, results, revisions
from designs.issuing.models import Revision, SignedCopy
from designs.projects.files import store_project
from designs.projects.models import Project
from designs.projects.review import digest_of, take_step
from designs.rendering.memoria.issue import Issue
from designs.rendering.pdf import memoria_pdf
from norms import InputError
from norms.project.reading import read_project
from tests.builders import line, project
from tests.keys import PASSWORD, authority, identity
from tests.pages import memoria_html
from tests.pdfs import blank_a_page, flipped, one_page, signed_elsewhere, updated

ROOT = authority()
FIRST, SECOND = identity("First <signer>", ROOT), identity("Second signer")


@pytest.fixture
def job(owner):
    source = project(spans=["3 m"]) | {"name": "Secret house", "display": {"language": "en"}}
    return store_project(owner.memberships.get().firm, source | {"details": {"owner": "Client"}})


@pytest.fixture(scope="module")
def printed():
    return memoria_pdf(read_project(project()), "summary", "en", issue=Issue())


@pytest.fixture
def quick(monkeypatch, printed):
    """One real memoria stands for all, where its words do not matter."""
    monkeypatch.setattr(revisions, "memoria_pdf", lambda *arguments, **options: printed)


def post_issue(client, job, **fields):
    job.refresh_from_db()
    seen = {"number": revisions.next_number(job), "digest": digest_of(job), "detail": "summary"}
    return client.post(f"/projects/{job.pk}/revisions/new/", seen | fields)


@pytest.fixture
def revision(quick, signed_in, job):
    post_issue(signed_in, job)
    return job.revisions.get()


def edit(job, **inputs):
    element = job.elements.get()
    element.inputs |= inputs
    element.save()


def sign(client, revision, key, password=PASSWORD, role="engineer", **more):
    fields = {"role": role, "key": SimpleUploadedFile("key.p12", key), "password": password}
    return client.post(f"{revision.get_absolute_url()}sign/", fields | more)


def send(client, url, pdf):
    fields = {"pdf": SimpleUploadedFile("a.pdf", pdf)}
    return client.post(url, fields, headers={"Accept-Language": "en"})


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]


def test_what_an_issued_memoria_says(signed_in, owner, job, settings):
    settings.PUBLIC_URL = "https://tijeral.example"
    edit(job, loads=[line("L", 900)])
    assert post_issue(signed_in, job).status_code == 400
    assert post_issue(signed_in, job, reason="No tick").status_code == 400
    assert not job.revisions.exists()

    for step in ("submitted", "approved"):
        take_step(job, owner, step, digest_of(job))
    post_issue(signed_in, job, acknowledged="on", reason="It is <propped> until May")
    revision = job.revisions.get()
    pdf = signed_in.get(f"{revision.get_absolute_url()}pdf/").content
    pages = pages_of(pdf)
    for page in pages:
        assert revision.code in page
        assert "Valid only when signed" in page
        assert "DRAFT" not in page.replace(" ", "")
    assert f"https://tijeral.example/verify/{revision.code}/" in pages[0].replace(" ", "")
    assert "Owner issued this revision knowing that the elements named above fail" in pages[-1]
    assert "It is <propped> until May" in pages[-1]
    assert "Its inputs were approved by Owner" in pages[-1]
    attached = json.loads(PdfReader(BytesIO(pdf)).attachments["project.json"][0])
    assert attached["elements"] == revision.inputs["elements"]
    assert attached["details"]["revision"] == "1"
    assert (revision.results["status"], Project.objects.get().review) == ("fail", "issued")


@pytest.mark.parametrize("url", ["", "https://tijeral.example/verify/A/"])
def test_a_qr_needs_a_public_address(url):
    issue, today = Issue(1, "AAAA-BBBB-CCCC", url), datetime.now(UTC).date()
    html = memoria_html(read_project(project()), "summary", "en", today, "", issue)
    assert ("AAAA-BBBB-CCCC" in html, 'class="qr"' in html) == (True, bool(url))


def test_a_revision_never_changes(revision, signed_in, job, printed):
    edit(job, spans=["2 m"])
    assert signed_in.get(f"{revision.get_absolute_url()}pdf/").content == printed
    kept = signed_in.get(f"{revision.get_absolute_url()}file/").json()
    assert kept["elements"][0]["inputs"]["spans"] == ["3 m"]
    with pytest.raises(TypeError, match="never changes"):
        revision.save()


def test_only_what_was_seen_is_issued(revision, signed_in, job):
    assert "has just been issued" in post_issue(signed_in, job, number=1).text
    assert "The project changed" in post_issue(signed_in, job, digest="old").text
    job.elements.update(draft={})
    assert "cannot be made yet" in post_issue(signed_in, job).text
    assert job.revisions.count() == 1


def test_two_people_issue_at_once(quick, owner, job):
    seen = {"number": 1, "digest": digest_of(job), "depth": "summary"}
    first, second = (revisions.order(job, owner, **seen) for _ in range(2))
    revisions.store(first, revisions.render(first, b""))
    with pytest.raises(InputError, match="Revision 1 has just been issued"):
        revisions.store(second, revisions.render(second, b""))
    assert [revision.code for revision in job.revisions.all()] == [first.issue.code]


def test_rendering_holds_no_transaction_and_an_edit_meanwhile_stays_a_draft(
    signed_in, job, monkeypatch
):
    # Tests run a job at once, inside the transaction that queues it. A worker runs it in none.
    depth = len(connection.atomic_blocks) + 1

    def rendering(*arguments, **options):
        assert len(connection.atomic_blocks) == depth
        edit(job, spans=["2 m"])
        return b"pdf"

    monkeypatch.setattr(revisions, "memoria_pdf", rendering)
    post_issue(signed_in, job)
    assert job.revisions.get().inputs["elements"][0]["inputs"]["spans"] == ["3 m"]
    assert Project.objects.get().review == "draft"


@pytest.mark.parametrize("step", ["memoria_pdf", "mark_issued"])
def test_a_crash_leaves_nothing(step, quick, signed_in, job, monkeypatch):
    monkeypatch.setattr(revisions, step, lambda *arguments, **options: 1 / 0)
    assert "Tijeral has a fault" in signed_in.get(post_issue(signed_in, job).url).text
    assert not job.revisions.exists()


def test_what_changed_between_two(revision, signed_in, job):
    edit(job, spans=["2 m"])
    url = f"/projects/{job.pk}/revisions/"
    assert "has changed since revision 1" in signed_in.get(url).text
    post_issue(signed_in, job)
    for query in ("from=1", "from=1&to=2"):
        page = signed_in.get(f"{url}changes/?{query}")
        (changed,), (shift,) = page.context["changes"], page.context["shifts"]
        assert [(row.before[0], row.after[0]) for row in changed.differences] == [("3", "2")]
        bending = next(check for check in shift.checks if check["title"] == "Bending")
        assert bending["after"]["ratio"] == pytest.approx(bending["before"]["ratio"] * 4 / 9)
    assert "No result differs" in signed_in.get(f"{url}changes/?from=2").text
    assert signed_in.get(f"{url}changes/?from=x").status_code == 404


def test_a_newer_engine_is_compared_element_by_element(revision, signed_in, job):
    same = revision.results["elements"]["X-1"]
    checks = same["checks"] | {"shear": same["checks"]["shear"] | {"ratio": 0.001}}
    earlier = {"X-1": same | {"checks": checks}, "X-2": same, "X-3": same}
    element = revision.inputs["elements"][0]
    refused = element | {"name": "X-3", "inputs": element["inputs"] | {"dropped_key": 1}}
    inputs = revision.inputs | {"elements": [element, element | {"name": "X-2"}, refused]}
    Revision.objects.update(engine="earlier", inputs=inputs, results={"elements": earlier})

    moved, invalid = results.drift(Revision.objects.get())
    assert (moved.name, [check["title"] for check in moved.checks]) == ("X-1", ["Shear"])
    assert (invalid.name, invalid.after["status"]) == ("X-3", "invalid")
    assert (
        "other results than revision 1" in signed_in.get(job.elements.get().get_absolute_url()).text
    )
    assert "no longer accepted" in signed_in.get(revision.get_absolute_url()).text
    assert Revision.objects.get().results == {"elements": earlier}


def test_a_newer_engine_that_agrees(revision, signed_in):
    Revision.objects.update(engine="earlier")
    page = signed_in.get(revision.get_absolute_url()).text
    assert ("gives the same results" in page, "other results" in page) == (True, False)


def test_signing_keeps_no_key(revision, signed_in, caplog, monkeypatch, tmp_path):
    caplog.set_level("DEBUG")
    wrong = sign(signed_in, revision, FIRST.p12(), "not-the-password")
    assert "password is wrong" in wrong.text
    assert "not-the-password" not in wrong.text
    assert "expired" in sign(signed_in, revision, identity("Old", days=(-9, -2)).p12()).text
    assert "not a key" in sign(signed_in, revision, b"%PDF").text
    assert not SignedCopy.objects.exists()

    assert sign(signed_in, revision, FIRST.p12()).status_code == 302
    assert "just signed there" in sign(signed_in, revision, SECOND.p12()).text
    assert sign(signed_in, revision, SECOND.p12(), role="approved").status_code == 302
    assert PASSWORD not in caplog.text + str(dict(signed_in.session))

    assert [signer.trusted for signer in copies.signers_of(revision)] == [False, False]
    (tmp_path / "root.pem").write_bytes(ROOT.pem)
    monkeypatch.setenv("TIJERAL_TRUST_ROOTS", str(tmp_path))
    assert [signer.trusted for signer in copies.signers_of(revision)] == [True, False]
    monkeypatch.setenv("TIJERAL_TRUST_ROOTS", str(tmp_path / "missing.pem"))
    assert [signer.trusted for signer in copies.signers_of(revision)] == [False, False]
    assert "missing.pem" in caplog.text


def test_an_upload_is_this_revision_and_signatures(revision, signed_in, printed):
    url = f"{revision.get_absolute_url()}upload/"
    for pdf, words in [
        (b"text", "not the issued file"),
        (printed, "no digital signature"),
        (signed_elsewhere(one_page(), FIRST), "not the issued file"),
        (signed_elsewhere(updated(printed, blank_a_page), FIRST), "other than a signature"),
        (updated(signed_elsewhere(printed, FIRST), blank_a_page), "other than a signature"),
        (signed_elsewhere(printed, FIRST, 2, (100, 400, 300, 450)), "hides part"),
        (signed_elsewhere(printed, identity("Old", days=(-9, -2))), "has expired"),
    ]:
        assert words in send(signed_in, url, pdf).text
    assert not SignedCopy.objects.exists()

    once = signed_elsewhere(printed, FIRST)
    assert send(signed_in, url, once).status_code == 302
    assert "adds no signature" in send(signed_in, url, once).text
    assert "this file lacks" in send(signed_in, url, signed_elsewhere(printed, SECOND)).text
    assert sign(signed_in, revision, SECOND.p12()).status_code == 302
    assert signed_in.get(f"{revision.get_absolute_url()}pdf/").content.startswith(once)
    assert [s.name for s in copies.signers_of(revision)] == ["First <signer>", "Second signer"]


def test_a_copy_that_was_written_anew_and_signed(revision, signed_in, printed):
    writer, anew = PdfWriter(clone_from=BytesIO(printed)), BytesIO()
    writer.write(anew)
    signed, public = signed_elsewhere(anew.getvalue(), FIRST), f"/verify/{revision.code}/"
    assert "The content is the issued one" in send(signed_in, public, signed).text
    assert send(signed_in, f"{revision.get_absolute_url()}upload/", signed).status_code == 302
    assert sign(signed_in, revision, SECOND.p12()).status_code == 302
    assert "lacks the later signatures" in send(signed_in, public, signed).text


def test_nobody_signs_under_the_name_or_registration_of_another(signed_in, owner, job):
    owner.name, owner.registration = "Second Signer", "CIP 000111"
    owner.save()
    post_issue(signed_in, job)
    revision = job.revisions.get()

    def block():
        mark = PdfReader(BytesIO(copies.current_pdf(revision))).pages[-1]["/Annots"][-1]
        rows = re.findall(rb"<([0-9a-f]*)> Tj", mark["/AP"]["/N"].get_data())
        return " ".join(bytes.fromhex(row.decode()).decode("cp1252") for row in rows)

    assert "has the name of Second Signer under it" in sign(signed_in, revision, FIRST.p12()).text
    assert not SignedCopy.objects.exists()
    sign(signed_in, revision, FIRST.p12(), for_another="on")
    assert ("in the place of Second Signer" in block(), "CIP" in block()) == (True, False)
    assert "printed name of another" in signed_in.get(f"/verify/{revision.code}/").text
    sign(signed_in, revision, SECOND.p12(), role="checked")
    assert ("in the place of" in block(), "CIP 000111" in block()) == (False, True)


def test_the_public_page(revision, signed_in, job, printed):
    nobody, url = Client(headers={"Accept-Language": "en"}), f"/verify/{revision.code}/"
    assert "None is on record" in nobody.get(url).text
    sign(signed_in, revision, FIRST.p12())
    signed = copies.current_pdf(revision)
    typed = revision.code.lower().replace("-", " ").replace("0", "o")
    page = nobody.get("/verify/", {"code": typed}, follow=True).text
    for words in ("Own firm", "In force", "First &lt;signer&gt;", "Not trusted"):
        assert words in page
    assert not [secret for secret in ("Secret house", "Client", "X-1") if secret in page]

    for pdf, is_issued, words in [
        (signed, True, "with every signature"),
        (printed, True, "with no digital signature"),
        (flipped(signed, 900), False, "not the issued file"),
        (updated(signed, blank_a_page), False, "not the issued file"),
        (signed_elsewhere(printed, SECOND), False, "no record of this signed copy"),
    ]:
        answer = send(nobody, url, pdf)
        assert (answer.context["answer"].is_issued, words in answer.text) == (is_issued, True)

    post_issue(signed_in, job)
    Project.objects.update(deleted=True)
    assert "Superseded by revision 2" in nobody.get(url).text
    assert nobody.get("/verify/0000-0000-0000/").status_code == 404
