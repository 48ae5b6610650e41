from tests.designs.access.rules import ENGINEER, Url

URLS = {
    "carriers": Url(get=ENGINEER),
    "carry": Url(post=ENGINEER),
    "ground": Url(post=ENGINEER),
    "settle_points": Url(post=ENGINEER),
}
