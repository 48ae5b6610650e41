import io
import os
import subprocess
import sys
from math import dist

import ezdxf
import pytest
from ezdxf import recover

from designs.projects.files import store_project
from designs.rendering.drawings.figures import scenes_of
from designs.rendering.drawings.scene import Caption, Dimension, Line, Scene
from designs.rendering.dxf import dxf_of
from norms.codes.registry import NORMS
from norms.examples.files import kind_example
from norms.project.evaluator import check_elements
from norms.project.reading import read_project
from norms.sheet.display import Display
from tools.reference import ROOT

IN_MM = Display("es", "kN", ",")
KINDS = {kind.key: (norm, kind) for norm in NORMS.values() for kind in norm.kinds}


def opened(content):
    document, auditor = recover.read(io.BytesIO(content))
    assert (auditor.errors, auditor.fixes) == ([], [])
    assert document.units == ezdxf.units.MM
    return document.modelspace()


def texts(space):
    return [each.plain_text(fast=False) for each in space.query("MTEXT")]


@pytest.fixture
def element_of(owner):
    def store(kind):
        norm = NORMS["e010-2014"]
        source = kind_example(norm, norm.kind(kind), "es")
        return store_project(owner.memberships.get().firm, source).live_elements().first()

    return store


def test_every_kind_with_a_scene_is_clean_and_measures_what_the_page_prints():
    drawn = set()
    for norm, kind in KINDS.values():
        _, sheet = next(check_elements(read_project(kind_example(norm, kind, "es"))))
        scenes = [scene for figure in sheet.figures for scene in scenes_of(figure, IN_MM)]
        if not scenes:
            continue
        drawn.add(kind.key)
        space = opened(dxf_of(scenes, [kind.key], IN_MM))
        shapes = [shape for scene in scenes for shape in scene.shapes]
        lengths = [dist(s.start, s.end) for s in shapes if isinstance(s, Dimension)]
        dimensions = space.query("DIMENSION")
        assert [d.get_measurement() for d in dimensions] == pytest.approx([*filter(None, lengths)])
        assert all("<>" in each.dxf.text for each in dimensions), kind.key
        lines = [s for s in shapes if isinstance(s, Line) and s.layer != "dimensions"]
        assert len(space.query("LWPOLYLINE[layer!='DIMENSIONS']")) == len(lines)
        assert all(each.dxf.layer in space.doc.layers for each in space)
    assert drawn >= {"truss", "frame", "nailed_joint", "bolted_joint", "lateral_system"}


def test_a_frame_downloads_in_mm_where_its_nodes_were_typed(signed_in, element_of):
    frame = element_of("frame")
    url = f"{frame.get_absolute_url()}dxf/"
    assert url in signed_in.get(frame.get_absolute_url()).text
    response = signed_in.get(url)
    assert f'filename="{frame.name}.dxf"' in response["Content-Disposition"]
    axes = opened(response.content).query("LWPOLYLINE[layer=='AXES']")
    ends = {(round(x), round(y)) for axis in axes for x, y in axis.vertices()}
    metres = (
        [float(text.removesuffix(" m")) for text in xy] for xy in frame.inputs["nodes"].values()
    )
    assert ends == {(round(1000 * x), round(1000 * y)) for x, y in metres}


def test_a_failing_joint_says_so_and_shows_the_limit(signed_in, element_of):
    joint = element_of("bolted_joint")
    joint.inputs |= {"per_row": 2, "pitch": "21 mm"}
    joint.save()
    space = opened(signed_in.get(f"{joint.get_absolute_url()}dxf/").content)
    assert any(text.endswith("NO CUMPLE") for text in texts(space))
    (fault,) = space.query("DIMENSION[layer=='FAULTS']")
    assert fault.get_measurement() == pytest.approx(21)
    assert fault.dxf.text.startswith("<> ")


def test_there_is_no_file_without_a_scene_or_while_half_typed(signed_in, tab, joist, element_of):
    assert "dxf/" not in signed_in.get(joist.get_absolute_url()).text
    truss = element_of("truss")
    assert "dxf/" not in tab(truss).send({"inputs.span": "6,,"}).text
    for element in (joist, truss):
        assert signed_in.get(f"{element.get_absolute_url()}dxf/").url == element.get_absolute_url()


@pytest.mark.parametrize(
    "text",
    [r"a\Pb {\H9x;c} \S1/2;", "90%%d %%c %%%", r"\U+0041 \M+18140", "^I ^J %<x>% <>", "Ñ€木"],
)
def test_users_text_stays_text(text):
    scene = Scene(text, [Line("timber", [(0, 0), (9, 9)]), Caption("text", (0, 0), text)])
    assert texts(opened(dxf_of([scene], [text], IN_MM)))[:3] == [text] * 3


def test_ezdxf_does_not_load_at_start(tmp_path):
    code = (
        "import sys, designs.cli.commands.check, config.wsgi, config.urls;"
        "from designs.rendering.drawings import figures;"
        "figures.has_scene(None); sys.exit('ezdxf' in sys.modules)"
    )
    settings = {"DJANGO_SETTINGS_MODULE": "config.settings", "TIJERAL_DATA": str(tmp_path)}
    subprocess.run([sys.executable, "-c", code], env=os.environ | settings, cwd=ROOT, check=True)
