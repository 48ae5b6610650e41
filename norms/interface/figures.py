"""The geometry that sheets give for drawings, and the inputs that pages treat apart."""

from norms.elements.builtup.pieces import Box, Composite
from norms.elements.builtup.views import Assembly, View
from norms.elements.footings.figure import FootingFigure
from norms.elements.frames.figure import FrameDiagrams, FrameFigure, FrameLoads
from norms.elements.frames.geometry import Geometry, size_of
from norms.elements.frames.truss import TrussInputs
from norms.elements.hardware.connector import ConnectorFigure
from norms.elements.hardware.truss_joints import NodesFigure
from norms.elements.joints.butt import ButtFigure
from norms.elements.joints.figures import BirdsmouthFigure, Fastener, JointFigure, Mode, ModesFigure
from norms.elements.joints.grid import NOISE, RIGHT_ANGLE
from norms.elements.joints.loads import EFFECTS
from norms.elements.joints.spacing import Distance, Margins
from norms.elements.lateral.building import storey_name
from norms.elements.lateral.figures import PlanFigure, Sketch, WallFigure
from norms.elements.lateral.plan import Extent, Panel, StoreyPlan
from norms.elements.members.checks.bracing_figures import (
    BraceFigure,
    BraceSketch,
    DiaphragmFigure,
    Footing,
    PoleFigure,
    PoleFrameFigure,
)
from norms.elements.members.forces.axial import AxialAction
from norms.elements.members.forces.charring import Charred, Faces, FireFigure
from norms.elements.members.forces.figures import AxialFigure, BeamFigure, Diagram
from norms.elements.members.forces.load_tables import acting_together, measure_of
from norms.elements.members.inputs.axial import ColumnInputs
from norms.elements.members.inputs.beam import BeamInputs
from norms.mechanics.sections import Section
from norms.mechanics.solvers.beam import Action
from norms.mechanics.solvers.shaft import Shaft, ShaftLoad
from norms.mechanics.solvers.stiffness import Floats

__all__ = [
    "EFFECTS",
    "NOISE",
    "RIGHT_ANGLE",
    "Action",
    "Assembly",
    "AxialAction",
    "AxialFigure",
    "BeamFigure",
    "BeamInputs",
    "BirdsmouthFigure",
    "Box",
    "BraceFigure",
    "BraceSketch",
    "ButtFigure",
    "Charred",
    "ColumnInputs",
    "Composite",
    "ConnectorFigure",
    "Diagram",
    "DiaphragmFigure",
    "Distance",
    "Extent",
    "Faces",
    "Fastener",
    "FireFigure",
    "Floats",
    "Footing",
    "FootingFigure",
    "FrameDiagrams",
    "FrameFigure",
    "FrameLoads",
    "Geometry",
    "JointFigure",
    "Margins",
    "Mode",
    "ModesFigure",
    "NodesFigure",
    "Panel",
    "PlanFigure",
    "PoleFigure",
    "PoleFrameFigure",
    "Section",
    "Shaft",
    "ShaftLoad",
    "Sketch",
    "StoreyPlan",
    "TrussInputs",
    "View",
    "WallFigure",
    "acting_together",
    "measure_of",
    "size_of",
    "storey_name",
]
