"""Moving a whole project to another norm."""

import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from designs.accounts.models import User
from designs.projects.chain import upstream_of
from designs.projects.history.changes import changing, close_forms
from designs.projects.models import Element, Project
from designs.projects.turns import Overtaken, holding
from designs.projects.verdicts import stored_sheet, with_verdicts
from designs.workspace.choices import first_material, material_key, own_settings
from norms.interface.building import read_building, under_another_norm
from norms.interface.catalogue import ElementInputs, Norm
from norms.interface.forms import InputError, Problem, validated
from norms.interface.loads import Settings
from norms.interface.projects import check_inputs
from norms.interface.studies import Conversion, timber_in
from norms.interface.text import N_, Text, Words

_UNFINISHED = N_("its form is incomplete; mend it or undo it first")
_WOULD_PASS = N_("It fails under {old}, and would pass. Make sure that no fact was lost.")


@dataclass
class ProposedChange:
    """What a change would store. Each remark and refusal stands once, with whom it concerns."""

    settings: dict[str, Any]
    inputs: dict[Element, dict[str, Any]] = field(default_factory=dict)
    remarks: dict[Text, list[str]] = field(default_factory=dict)
    refusals: list[tuple[str, Problem]] = field(default_factory=list)
    building: dict[str, Any] | None = None


class NormChange:
    def __init__(self, project: Project, target: Norm) -> None:
        self.project, self.target = project, target
        self.elements = with_verdicts(project)
        display = project.presentation.display(None, target.region)
        self.conversion = Conversion(project.norm, project.read_settings(), target, display)
        self.shared = self.conversion.carry_settings(project.settings)

    @cached_property
    def by_material(self) -> dict[str, list[Element]]:
        groups: dict[str, list[Element]] = {}
        for element in self.elements:
            material = json.dumps(timber_in(element.kind, element.inputs), sort_keys=True)
            groups.setdefault(material, []).append(element)
        return groups

    def old_materials(self) -> list[tuple[Words, list[str]]]:
        """Each timber that is to be replaced, and the elements that have it."""
        named: list[tuple[Words, list[str]]] = []
        for users in self.by_material.values():
            sheet = stored_sheet(users[0], self.conversion.settings, steps=False)
            name = sheet.material.name if sheet and sheet.material else N_("Timber")
            named.append((name, [user.name for user in users]))
        return named

    def first_choices(self) -> dict[str, Any]:
        return own_settings(self.shared.values, self.target) | {
            material_key(index): first_material(self.target, users[0])
            for index, users in enumerate(self.by_material.values())
        }

    def plan(self, chosen: dict[str, Any]) -> ProposedChange:
        buildups = {"buildups": self.shared.values.get("buildups", [])}
        plan = ProposedChange(buildups | own_settings(chosen, self.target))
        plan.remarks = {remark: [] for remark in self.shared.remarks}
        edited: list[Project | Element] = [self.project, *self.elements]
        plan.refusals = [(e.name, Problem(_UNFINISHED)) for e in edited if e.draft is not None]
        try:
            settings = validated(self.target.settings, plan.settings)
        except InputError as error:
            plan.refusals += [(self.project.name, problem) for problem in error.problems]
            return plan
        self._carry_the_house(plan, settings)
        for index, users in enumerate(self.by_material.values()):
            for element in users:
                try:
                    carried, inputs = self.conversion.carry_inputs(
                        element.kind_key, element.inputs, chosen[material_key(index)], settings
                    )
                except InputError as error:
                    plan.refusals += [(element.name, problem) for problem in error.problems]
                    continue
                plan.inputs[element] = carried.values
                if element.status == "fail" and self._passes(element, inputs, settings):
                    carried.remarks.append(_WOULD_PASS(old=self.project.norm.name))
                for remark in dict.fromkeys(carried.remarks):
                    plan.remarks.setdefault(remark, []).append(element.name)
        return plan

    def _carry_the_house(self, plan: ProposedChange, settings: Settings) -> None:
        project = self.project
        if project.building is None:
            return
        display = project.presentation.display(None, self.target.region)
        plan.building, remarks = under_another_norm(
            project.building, project.norm, self.conversion.settings, self.target, display
        )
        plan.remarks |= {remark: [] for remark in remarks}
        try:
            read_building(plan.building, self.target, settings)
        except InputError as error:
            plan.refusals += [(project.name, problem) for problem in error.problems]

    def _passes(self, element: Element, inputs: ElementInputs, settings: Settings) -> bool:
        """Under the target, with the forces that its links have today."""
        kind = self.conversion.target_kind(element.kind_key) or element.kind
        above = upstream_of(element, self.conversion.settings)
        return check_inputs(kind, inputs, settings, False, above).passed

    def apply(self, plan: ProposedChange, user: User) -> None:
        """Raises `Overtaken` if anything has changed since the project was read."""
        with holding(self.project, *self.elements) as others_changed:
            if others_changed:
                raise Overtaken
            self._store(plan, user)

    def _store(self, plan: ProposedChange, user: User) -> None:
        with changing(self.project, user, [self.project, *plan.inputs]):
            self.project.norm_key, self.project.settings = self.target.key, plan.settings
            self.project.building = plan.building
            for element, inputs in plan.inputs.items():
                element.inputs = inputs
                if kind := self.conversion.target_kind(element.kind_key):
                    element.kind_key = kind.key
        close_forms(self.project)
