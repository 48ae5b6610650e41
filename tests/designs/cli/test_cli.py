import json
import subprocess
import sys

import pytest

from designs.cli.main import main
from tests.builders import KGF, line, project
from tests.strategies import EVERY_KIND


@pytest.fixture
def saved(tmp_path):
    def save(source):
        path = tmp_path / "project.json"
        path.write_text(json.dumps(source))
        return str(path)

    return save


def test_check_as_json(saved, capsys):
    assert main(["check", saved(project(spans=["3 m"])), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    element = result["elements"]["X-1"]
    assert (result["format"], result["status"], element["status"]) == (1, "pass", "pass")
    assert element["reactions"] == {"D": pytest.approx([150 * KGF] * 2)}
    assert element["checks"]["bending"] == {
        "status": "pass",
        "ratio": pytest.approx(300**2 / 8 / (4000 / 6) / 100),
        "combination": "D",
        "clause": "E.010 5.3.1",
    }


def test_check_as_a_table(saved, capsys):
    assert main(["check", saved(project(loads=[line("L", 900)])), "--lang", "es"]) == 1
    assert capsys.readouterr().out.splitlines()[1].startswith("X-1       NO CUMPLE")


def test_bad_input(saved, capsys):
    assert main(["check", saved(project(spans=["0 m"])), "--json"]) == 2
    output = capsys.readouterr()
    assert output.err == "X-1: Span 1 (spans[1]): must be greater than zero\n"
    assert json.loads(output.out)["status"] == "invalid"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["check", "nowhere.json"], "nowhere.json"),
        (["example", "arch", "--norm", "e010-2014"], "try beam"),
        (["example", "beam", "--norm", "e010"], "e010-2014"),
    ],
)
def test_what_does_not_exist(arguments, words, capsys):
    assert main(arguments) == 2
    assert words in capsys.readouterr().err


@EVERY_KIND
def test_each_example_passes(norm, kind, saved, capsys):
    assert main(["example", kind, "--norm", norm]) == 0
    assert main(["check", saved(json.loads(capsys.readouterr().out))]) == 0


def test_a_report_that_cannot_be_written(saved, tmp_path, capsys):
    output = str(tmp_path / "no" / "out.pdf")
    assert main(["report", saved(project()), "-o", output, "--detail", "summary"]) == 2
    assert output in capsys.readouterr().err


def test_check_needs_neither_django_nor_the_pdf_libraries(saved):
    script = "import sys; from designs.cli.main import main; main(); print(*sys.modules)"
    output = subprocess.check_output(
        [sys.executable, "-c", script, "check", saved(project())], text=True
    )
    assert "numpy" in output.split()
    assert not {"django", "weasyprint", "pyhanko"} & set(output.split())
