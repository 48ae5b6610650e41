"""What Tijeral uses of a library beyond its documented interface. Each library is pinned."""

import inspect

import pydyf
from django.db.backends.sqlite3.base import DatabaseWrapper
from django_tasks_db.management.commands.db_worker import Worker
from openpyxl.worksheet._read_only import ReadOnlyWorksheet


def parameters(function):
    return list(inspect.signature(function).parameters)[1:]


def test_django_starts_a_sqlite_transaction_in_the_method_that_takes_our_turn():
    assert parameters(DatabaseWrapper._start_transaction_under_autocommit) == []


def test_openpyxl_gives_the_xml_of_a_sheet():
    assert parameters(ReadOnlyWorksheet._get_source) == []


def test_a_pdf_is_written_with_the_arguments_that_we_pass_on():
    assert parameters(pydyf.PDF.write) == ["output", "version", "identifier", "compress"]


def test_the_queues_worker_takes_the_options_that_we_give():
    ours = "queue_names excluded_queue_names backend_name worker_id batch max_tasks interval"
    assert set(parameters(Worker.__init__)) == {*ours.split(), "startup_delay"}
