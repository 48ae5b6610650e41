import signal

from tests.faults.installation import until

ASK_FOR_A_MEMORIA = """
from designs.cli.database import with_database
def ask():
    from django.test import Client
    client = Client(HTTP_HOST="localhost")
    client.cookies["sessionid"] = {session!r}
    assert client.post({form!r}, {{"detail": "full"}}).status_code == 302
with_database(ask)
"""


def test_ctrl_c_stops_a_busy_worker_and_its_job_is_not_lost(sqlite):
    form = f"{sqlite.pages['large']}memoria/pdf/"
    sqlite.python(ASK_FOR_A_MEMORIA.format(session=sqlite.pages["sessions"][0], form=form))
    worker = sqlite.start("worker")
    until(lambda: "began, attempt 1" in sqlite.log.read_text())
    worker.send_signal(signal.SIGINT)
    assert worker.wait(timeout=10) == 0
    # Which is queued again, as that of any worker that falls silent.
    assert sqlite.sql("SELECT state FROM jobs_job") == [("running",)]
    assert "Traceback" not in sqlite.log.read_text()
