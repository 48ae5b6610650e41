from bench.queries import queries_with


def test_no_page_makes_a_query_for_each_row(db):
    assert queries_with(2) == queries_with(6)
