"""Twenty people edit one project at once, while four of them race to issue another."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from zipfile import ZipFile

from designs.projects.history.patches import patched
from tests.faults.installation import IS_FULL_SIZE
from tests.faults.seed import PEOPLE

SECONDS = 60 if IS_FULL_SIZE else 2
ISSUERS = 4 if IS_FULL_SIZE else 2


def edit(person, number, pages, end):
    """Gives the last text saved in her own beam, and each (seen, saved) of the one all share."""
    own, shared = person.tab(pages["beams"][number]), []
    for turn in count():
        text = f"{number}.{turn}"
        assert own.send({"description": text}).status_code == 200
        if turn % 4 == 0:
            tab = person.tab(pages["beams"][PEOPLE])
            seen, status = tab.fields["description"], tab.send({"description": text}).status_code
            assert status in (200, 409)
            shared += [(seen, text)] if status == 200 else []
        if time.monotonic() > end:
            return text, shared
    raise AssertionError


def issue(person, pages, end):
    issued = []
    while True:
        job = person.issue(pages["small"])
        if job and "/jobs/" in job:
            outcome = person.end_of(job)
            assert outcome.status_code == 302 or "has just been issued" in outcome.text
            job = outcome.get("Location")
        issued += [int(job.split("/")[-2])] if job else []
        if time.monotonic() > end:
            return issued


def assert_of_one_instant(backup):
    """An edit writes its element and the history together, so a backup has both or neither."""
    with ZipFile(backup) as archive:
        changes, elements = (
            [json.loads(row) for row in archive.read(f"projects.{table}.jsonl").splitlines()]
            for table in ("change", "element")
        )
    edits = [(key, patch) for change in changes for key, patch in change["after"].items()]
    logged = {key: patched({"description": ""}, patch)["description"] for key, patch in edits}
    assert logged == {str(e["id"]): e["description"] for e in elements if e["description"]}


def assert_nothing_is_lost(site, servers):
    people = [site.person(servers[n % len(servers)], n) for n in range(PEOPLE)]
    for person in people[: len(servers)]:
        person.get(site.pages["beams"][0])  # a server's first page loads the norm
    end = time.monotonic() + SECONDS
    with ThreadPoolExecutor(PEOPLE + ISSUERS) as pool:
        issuing = [pool.submit(issue, person, site.pages, end) for person in people[:ISSUERS]]
        editing = [pool.submit(edit, person, n, site.pages, end) for n, person in enumerate(people)]
        backup = site.run("backup", site.folder / "meanwhile.zip")
    assert backup.returncode == 0, backup.stderr
    assert_of_one_instant(site.folder / "meanwhile.zip")
    lasts, shared = zip(*(each.result() for each in editing), strict=True)
    stored = dict(site.sql("SELECT name, description FROM projects_element"))
    assert [stored[f"B{n}"] for n in range(PEOPLE)] == list(lasts)

    # No save of the shared beam overwrote one that its author had not seen: they form one chain.
    saves = [save for own in shared for save in own]
    following, text = dict(saves), ""
    for _ in saves:
        text = following.pop(text)
    assert text == stored[f"B{PEOPLE}"]

    told = sorted(number for each in issuing for number in each.result())
    numbers = [n for (n,) in site.sql("SELECT number FROM issuing_revision ORDER BY number")]
    assert told == numbers == list(range(1, max(numbers) + 1))
    assert " ERROR " not in site.log.read_text()
    edits = sum(int(last.split(".")[1]) + 1 for last in lasts)
    print(f"{edits} edits, {len(saves)} more of one shared beam, {len(numbers)} revisions")


def test_on_sqlite(sqlite):
    assert_nothing_is_lost(sqlite, [sqlite.serve()])


def test_on_two_servers_over_postgresql(postgresql, tmp_path):
    site = postgresql.seed()
    # They share nothing but the database.
    servers = [site.serve(TIJERAL_DATA=str(tmp_path / name)) for name in ("one", "other")]
    assert_nothing_is_lost(site, servers)
