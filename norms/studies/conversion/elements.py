"""Carries geometry and loads to another norm, and says what had to change on the way.

The engineer chooses each timber, since no timber of one country stands for one of another.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, cast

from norms.codes.norm import BORROWED_FROM, Norm
from norms.elements.checking import check_inputs
from norms.elements.frames.loads import SiteWeather
from norms.elements.inputs import MATERIAL, ElementInputs
from norms.elements.joints.inputs import Joined
from norms.elements.joints.pieces import Piece
from norms.elements.kind import Kind
from norms.elements.members.inputs.decking import DeckingInputs
from norms.loads.buildups import Layer
from norms.loads.settings import Settings
from norms.loads.site_loads import FromSite
from norms.loads.sources import TypedLoad
from norms.loads.weather import SITE_NOT_SET, WeatherSettings
from norms.schema.fields import Model, OneOf, Stored
from norms.schema.problems import InputError, Problem
from norms.schema.tree import Field, Group, ListOf, Trait, fields_of
from norms.schema.validation import validated
from norms.sheet.display import Display
from norms.sheet.items import Lookup
from norms.sheet.recording import unrecorded
from norms.sheet.text import N_, Text, Words
from norms.sheet.units import AREA_LOAD, FORCE, Amount
from norms.studies.conversion.loads import Typed, as_typed
from norms.studies.conversion.timbers import facts_left_behind

_LONGEST_NAME = 80
_AS_TYPED = N_("“{name}” keeps its {load}, now as a value given by the engineer.")
_DROPPED = N_("“{field}” is left out: {norm} does not use it.")
_SITE = N_("“{action}” of the site is left unset: {norm} describes it in other terms.")


@dataclass
class Converted:
    """Stored values for the other norm, with a remark for each that is not as it was."""

    values: dict[str, Any] = field(default_factory=dict)
    remarks: list[Text] = field(default_factory=list)


def _item_of(model: type[Model], name: str) -> Any:
    shape = fields_of(model)[name].shape
    if not isinstance(shape, ListOf):
        raise TypeError(f"{name} is not a list")
    return shape.item


def timber_in(kind: Kind, stored: Stored) -> Stored | None:
    """Gives an element's timber, or a joint's first. None for an element that has none."""
    return next((holder[MATERIAL] for holder in kind.model.timber_holders(stored)), None)


def _point_load(kind: Kind, deck: ElementInputs, settings: Settings) -> float:
    items = check_inputs(kind, deck, settings).items()
    return max((i.value for i in items if isinstance(i, Lookup) and i.symbol == "P"), default=0.0)


@dataclass(frozen=True)
class Conversion:
    """`settings` are those of the `source` norm. `display` words what is written as text."""

    source: Norm
    settings: Settings
    target: Norm
    display: Display

    def carry_settings(self, stored: dict[str, Any]) -> Converted:
        """What the source cannot say, such as a site's moisture, starts as in a new project."""
        old, new = fields_of(self.source.settings), fields_of(self.target.settings)
        carried = Converted({k: v for k, v in self.target.starter.items() if k not in old})
        for name, value in stored.items():
            if name == "buildups":
                carried.values[name] = self._buildups(value, carried.remarks)
            elif name in new and new[name].shape == old[name].shape:
                carried.values[name] = value
            elif name not in ("wind", "snow"):
                carried.remarks.append(self._dropped(old[name]))
            elif getattr(self.settings, name).is_set:
                carried.remarks.append(_SITE(action=old[name].label.title, norm=self.target.name))
        return carried

    def target_kind(self, key: str) -> Kind | None:
        """A borrowed kind stays borrowed, unless the target has it as its own."""
        kinds = self.target.kinds
        return kinds.find(key) or kinds.find(key.partition(BORROWED_FROM)[0])

    def carry_inputs(
        self, kind: str, stored: dict[str, Any], material: Any, settings: Settings
    ) -> tuple[Converted, ElementInputs]:
        """Raises `InputError` if the target, with these `settings`, cannot check the element."""
        old_kind, new_kind = self.source.kind(kind), self.target_kind(kind)
        if new_kind is None:
            lacking = N_("{norm} has no “{kind}”")(norm=self.target.name, kind=old_kind.title)
            raise InputError([Problem(lacking)])
        if new_kind.lender:
            return Converted(stored), validated(new_kind.model, stored, settings)
        old_model, new_model = old_kind.model, new_kind.model
        old, new = fields_of(old_model), fields_of(new_model)
        valid = validated(old_model, stored, self.settings)
        carried = Converted({MATERIAL: material} if valid.timber else {})
        is_joint = isinstance(valid, Joined)
        self._require_known_methods(valid, new)
        for name, item in old.items():
            value = getattr(valid, name)
            if name == MATERIAL:
                continue
            if name == "loads":
                variants = _item_of(new_model, name)
                loads = carried.values[name] = []
                for given, load in zip(stored[name], value, strict=True):
                    if self._is_known(load, variants, settings):
                        loads.append({k: v for k, v in given.items() if v is not None})
                        continue
                    with unrecorded():
                        typed = as_typed(load, given, valid, cast(WeatherSettings, self.settings))
                    loads += [self._typed(each, carried.remarks) for each in typed]
            elif name == "pieces":
                carried.values[name] = self._pieces(
                    stored[name], value, new_model, material, carried
                )
            elif is_joint and name in new and isinstance(shape := new[name].shape, Group):
                carried.values[name] = self._known(stored[name], value, shape.model, carried)
            elif name in new:
                if name in stored or value != new[name].default:
                    carried.values[name] = stored.get(name, value)
            elif value != item.default:
                carried.remarks.append(self._dropped(item, old_model.may_weaken(item)))
        for holder in old_model.timber_holders(stored):
            carried.remarks += facts_left_behind(self.source, holder[MATERIAL], material)
        if isinstance(valid, DeckingInputs):
            self._keep_the_point_load(old_kind, valid, new_kind, settings, carried)
        if "restraint_spacing" in new:
            self._require_a_spacing(carried)
        try:
            return carried, validated(new_model, carried.values, settings)
        except InputError as error:
            raise InputError(list(dict.fromkeys(map(self._explained, error.problems)))) from None

    def _explained(self, problem: Problem) -> Problem:
        """Only the site can be mended while the norm is changed, since no new form exists yet."""
        if problem.cause.english == SITE_NOT_SET.english:
            cause = N_("it takes this from the site, so fill in the site's values for {norm}")
            return replace(problem, cause=cause(norm=self.target.name))
        return Problem(N_("{norm} describes this element in other terms")(norm=self.target.name))

    def _keep_the_point_load(
        self, old: Kind, deck: DeckingInputs, new: Kind, settings: Settings, carried: Converted
    ) -> None:
        """Left empty it is the norm's, which the target may lack or set lower."""
        before = _point_load(old, deck, self.settings)
        after = _point_load(new, validated(new.model, carried.values, settings), settings)
        if before > after * (1 + 1e-6):
            load = Amount(before, FORCE)
            carried.values["point_load"] = self._written(load)
            carried.remarks.append(_AS_TYPED(name=N_("Point load"), load=load))

    def _require_known_methods(self, valid: Model, new: dict[str, Field]) -> None:
        """No norm's wall or earthquake stands for another's."""
        for name in (name for name, item in new.items() if Trait.OWN_METHOD in item.traits):
            chosen, shape = getattr(valid, name), new[name].shape
            if isinstance(shape, OneOf) and type(chosen) not in shape.variants.values():
                lacking = N_("{norm} has no “{kind}”")(norm=self.target.name, kind=chosen.title)
                raise InputError([Problem(lacking, (name,), (new[name].label.title,))])

    def _pieces(
        self,
        stored: list[Stored],
        valid: Sequence[Piece],
        joint: type[Model],
        material: Any,
        carried: Converted,
    ) -> list[dict[str, Any]]:
        offered: Any = fields_of(_item_of(joint, "pieces").model)["material"].shape
        for piece in valid:
            other = type(piece.material)
            if not piece.is_timber and other not in offered.variants.values():
                cause = N_("{norm} cannot take the piece of “{material}” as it is given")
                raise InputError([Problem(cause(norm=self.target.name, material=other.title))])
        timbers = [s[MATERIAL] for s, piece in zip(stored, valid, strict=True) if piece.is_timber]
        if any(timber != timbers[0] for timber in timbers):
            carried.remarks.append(
                N_("Its pieces were of different timbers, and now all take one.")
            )
        return [
            self._known(given, piece, _item_of(joint, "pieces").model, carried)
            | ({"material": material} if piece.is_timber else {})
            for given, piece in zip(stored, valid, strict=True)
        ]

    def _known(
        self, stored: dict[str, Any], valid: Model, model: type[Model], carried: Converted
    ) -> dict[str, Any]:
        """A joint's piece or fastener, with the fields that the target has."""
        for name, item in fields_of(type(valid)).items():
            if name not in fields_of(model) and getattr(valid, name) != item.default:
                carried.remarks.append(self._dropped(item, Joined.may_weaken(item)))
        return {name: value for name, value in stored.items() if name in fields_of(model)}

    def _dropped(self, item: Field, may_weaken: bool = False) -> Text:
        if may_weaken:
            cause = N_("{norm} does not check it here, and leaving it out would hide a weakness")
            problem = Problem(cause(norm=self.target.name), (item.name,), (item.label.title,))
            raise InputError([problem])
        return _DROPPED(field=item.label.title, norm=self.target.name)

    def _require_a_spacing(self, carried: Converted) -> None:
        values = carried.values
        if values.get("lateral_restraint") == "intermittent" and "restraint_spacing" not in values:
            values["lateral_restraint"] = "supports"
            cause = N_(
                "{norm} needs the spacing of the lateral restraints. Until it is given, the beam "
                "is restrained only at its supports."
            )
            carried.remarks.append(cause(norm=self.target.name))

    def _buildups(self, stored: list[dict[str, Any]], remarks: list[Text]) -> list[dict[str, Any]]:
        buildup: Group = _item_of(self.target.settings, "buildups")
        known = _item_of(buildup.model, "layers").variants.values()
        read: Any = self.settings
        return [
            given
            | {
                "layers": [
                    typed if type(layer) in known else self._weight_of(layer, remarks)
                    for typed, layer in zip(given["layers"], valid.layers, strict=True)
                ]
            }
            for given, valid in zip(stored, read.buildups, strict=True)
        ]

    def _weight_of(self, layer: Layer, remarks: list[Text]) -> dict[str, Any]:
        with unrecorded():
            weight = layer.weigh("q")
        remarks.append(_AS_TYPED(name=layer.described, load=Amount(weight, AREA_LOAD)))
        return {
            "name": self._name(layer.described),
            "weight": self._written(Amount(weight, AREA_LOAD)),
        }

    def _is_known(self, load: Model, known: OneOf, settings: Settings) -> bool:
        """A load from the site goes on asking for it only if the site was carried too."""
        if isinstance(load, FromSite):
            action = "wind" if load.site == "W" else "snow"
            return bool(getattr(settings, action) == getattr(self.settings, action))
        if isinstance(load, SiteWeather):
            return bool(getattr(settings, load.weather) == getattr(self.settings, load.weather))
        return isinstance(load, TypedLoad) or type(load) in known.variants.values()

    def _typed(self, typed: Typed, remarks: list[Text]) -> dict[str, Any]:
        name = self._name(typed.name, typed.clause)
        remarks.append(_AS_TYPED(name=name, load=typed.amount))
        return typed.others | {typed.key: self._written(typed.amount), "name": name}

    def _name(self, words: Words, clause: str = "") -> str:
        cited = f" ({self.display.clause(clause)})" if clause else ""
        return self.display.text(words)[: _LONGEST_NAME - len(cited)] + cited

    def _written(self, amount: Amount) -> str:
        unit = amount.measure.unit(self.display.units)
        return f"{amount.value / unit.factor:.7g} {unit.name}"
