from tests.designs.access.rules import ENGINEER, GUEST, NOBODY, OWNER, Url


def owners_job(world):
    made = {"kind": "memoria", "state": "done", "arguments": {}, "result": {"depth": "full"}}
    return {"job_id": world.project.jobs.create(user=world.people[OWNER], **made).pk}


def a_search(world):
    made = {"kind": "search", "state": "done", "arguments": {}, "result": {"html": ""}}
    return {"job_id": world.project.jobs.create(user=world.people[OWNER], **made).pk}


READ = Url(get=ENGINEER, values=owners_job)

URLS = {
    "job": READ,
    "job_progress": READ,
    "job_file": READ,
    "cancel_job": Url(post=ENGINEER, values=owners_job),
    "search_found": Url(get=GUEST, values=a_search),
    "health": Url(get=NOBODY),
}
