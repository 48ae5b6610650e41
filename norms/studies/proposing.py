"""The designs that a kind proposes for an element."""

from collections.abc import Sequence

from norms.elements.inputs import ElementInputs
from norms.elements.kind import Kind, Proposal
from norms.loads.links import NO_SOURCES, BrokenLink, Supply, Upstream
from norms.loads.settings import Settings


def proposals_for(
    kind: Kind, inputs: ElementInputs, settings: Settings, sources: Upstream = NO_SOURCES
) -> Sequence[Proposal]:
    """Lists designs that pass, the best first. There are none if its loads are not known."""
    try:
        supplied = inputs.supplied_by(Supply(sources, {}))
        return kind.propose(supplied, settings) if kind.propose else ()
    except BrokenLink:
        return ()
