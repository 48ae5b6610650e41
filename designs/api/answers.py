"""What the routes answer with."""

from datetime import datetime
from typing import Annotated, Any, Literal

from ninja import Field, Schema
from ninja.pagination import LimitOffsetPagination

Status = Literal["pass", "fail", "invalid"]
Object = dict[str, Any]
Version = Annotated[int, Field(description="Send it back with a change.")]
Unfinished = Annotated[bool, Field(description="Its form holds input that is not valid yet.")]
PDF = {
    "responses": {200: {"description": "The PDF", "content": {"application/pdf": {"schema": {}}}}}
}


class Pages(LimitOffsetPagination):
    class Input(Schema):
        limit: int = Field(50, ge=1, le=200)
        offset: int = Field(0, ge=0, le=10**9)


class CheckResult(Schema, extra="allow"):
    status: Status
    ratio: float | None
    combination: str | None
    clause: str


class ElementResult(Schema, extra="allow"):
    status: Status
    ratio: float | None
    governing: str
    checks: dict[str, CheckResult]
    reactions: Object
    notes: list[dict[str, str]]


class OpenPoint(Schema, extra="allow"):
    kind: str
    elements: list[str]
    text: str
    accepted: str | None = Field(description="The engineer's reason, or null while it is open.")


class Result(Schema):
    """What `tijeral check --json` prints, in N, mm and MPa."""

    format: int
    status: Status
    elements: dict[str, ElementResult]
    open_points: list[OpenPoint] = Field([], description="What could govern, and is unsettled.")
    tools: Object = Field({}, description="Only in a project that has tools.")


class FirmRow(Schema):
    id: int = Field(validation_alias="firm_id")
    name: str = Field(validation_alias="firm.name")
    role: str


class ProjectRow(Schema):
    id: int
    firm: int = Field(validation_alias="firm_id")
    name: str
    norm: str = Field(validation_alias="norm_key")
    review: str
    archived: bool
    changed_at: datetime
    version: Version


class ProjectInFull(ProjectRow):
    unfinished: Unfinished
    details: Object
    display: Object
    settings: Object

    @staticmethod
    def resolve_unfinished(project: Any) -> bool:
        return project.draft is not None


class ElementRow(Schema):
    id: int
    name: str
    kind: str
    description: str
    group: str
    quantity: int
    inputs: Object
    on_ground: list[str]
    version: Version
    unfinished: Unfinished
    status: Status
    ratio: float | None
    open: bool = Field(description="It has an open point that nobody has accepted.")
    outdated: bool = Field(description="A form that it depends on is half typed.")


class ElementInFull(ElementRow):
    result: Object | None = Field(description="As in a project's result; null if it is invalid.")


class RevisionRow(Schema):
    number: int
    code: str
    issued_at: datetime
    issued_by: str = Field(validation_alias="issued_by_name")
    purpose: str
    detail: str = Field(validation_alias="depth")
    signatures: int


class RevisionInFull(RevisionRow):
    file: Object = Field(validation_alias="inputs")
    result: Object = Field(validation_alias="results")
