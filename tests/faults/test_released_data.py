from tests.faults.installation import ROOT
from tests.faults.test_backups import PDFS, unpacked

VERSIONS = ROOT / "tests" / "versions"
VISIT = """
from designs.cli.database import upgrade, with_database
assert not with_database(upgrade)
from tests.versions.teamwork import visit
visit()
"""


def test_a_database_of_0_1_0_keeps_its_history_prices_and_signed_pdfs(tmp_path):
    old = unpacked(VERSIONS / "0.1.0.zip", tmp_path / "old")
    with old.connect() as database:
        database.executescript((VERSIONS / "0.1.0-teamwork.sql").read_text("utf-8"))
    pdfs = old.sql(PDFS)
    old.python(VISIT)
    assert old.sql(PDFS) == pdfs
    assert old.sql("PRAGMA foreign_key_check") == []
