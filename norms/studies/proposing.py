"""The designs that a kind proposes for an element."""

from collections.abc import Sequence

from norms.elements.kind import Kind, Proposal
from norms.loads.links import NO_SOURCES, BrokenLink, Upstream, upstream
from norms.loads.settings import Settings
from norms.schema.fields import Model


def proposals_for(
    kind: Kind, inputs: Model, settings: Settings, sources: Upstream = NO_SOURCES
) -> Sequence[Proposal]:
    """The best first. There are none for an element whose loads are not known."""
    linked = upstream.set(sources)
    try:
        return kind.propose(inputs, settings) if kind.propose else ()
    except BrokenLink:
        return ()
    finally:
        upstream.reset(linked)
