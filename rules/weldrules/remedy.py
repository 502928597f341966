"""What to change, or to supply, so that a joint passes."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from weldrules.check import FAIL, INCOMPLETE, PASS, Check
from weldrules.checks.needs import lacking_steel
from weldrules.joint import Joint, Weld
from weldrules.phrase import PART_NAMES, say
from weldrules.rule import Code
from weldrules.settings import Settings
from weldrules.sizing import Outcome

_TOE_RULES = ("fatigue_toe", "fatigue_class")


def remedy(
    joint: Joint, code: Code, settings: Settings, of_welds: Sequence[Check], others: Sequence[Check], outcome: Outcome
) -> tuple[str, ...]:
    """`of_welds` are the checks that answer to the end's own welds, and `others` the rest."""
    failed = {check.rule for check in of_welds if check.status == FAIL}
    advice: list[str] = []
    if not failed.isdisjoint(_TOE_RULES):
        advice += _toe(joint, code, settings)
    if outcome.sizing and (failed or not all(weld.known for weld in joint.welds)):
        advice += _new_welds(joint.welds, outcome.sizing.welds)
    elif outcome.obstacle and not (outcome.obstacle.rule in _TOE_RULES and advice):
        cause = _cause(joint, outcome.obstacle)
        advice.append(say("Even complete-penetration groove welds are not enough: {cause}.", cause=cause))
    elif failed and not outcome.obstacle:
        advice += lone_remedy(of_welds)
    if lacking_steel(joint):
        advice.append(say("Give the steel grade, or its strengths at this thickness."))
    if joint.loads is None and any(check.rule == "weld_stress" for check in of_welds):
        advice.append(say("Give the forces at this end."))
    advice += (sentence for check in others if check.status != PASS for sentence in _other(check))
    return tuple(dict.fromkeys(advice))


def lone_remedy(checks: Sequence[Check]) -> tuple[str, ...]:
    """The advice for broken detailing limits, where no sizes can be worked out."""
    return tuple(dict.fromkeys(text for check in checks if check.status == FAIL and (text := _limit(check))))


def _limit(check: Check) -> str:
    part, demand, capacity = PART_NAMES.get(check.part, check.part), check.demand or 0.0, check.capacity or 0.0
    if check.rule == "min_size":
        return say("Use a leg of at least {leg} mm on the {part}.", leg=math.ceil(demand - 1e-9), part=part)
    if check.rule == "max_size":
        leg = math.ceil(capacity) - 1 if "<" in check.formula else math.floor(capacity)
        return say("Use a leg of at most {leg} mm on the {part}.", leg=leg, part=part)
    if check.rule == "min_length":
        return say("Use a smaller leg on the {part}, or a length of {length:.0f} mm.", part=part, length=demand)
    if check.rule in ("skew", "partial_penetration"):
        return say("Use a complete-penetration groove weld on the {part}.", part=part)
    if check.rule in ("weld_present", "intermittent"):
        return say("Weld the {part} on both sides, over its whole length.", part=part)
    return ""


@lru_cache(maxsize=4096)
def _new_welds(given: tuple[Weld, ...], required: tuple[Weld, ...]) -> tuple[str, ...]:
    changes: dict[str, tuple[str, float | None, bool]] = {}
    for old, new in zip(given, required):
        relaid = new.type != "cjp" and (
            bool(old.absent) or (old.sides, old.pitch, old.coverage) != (new.sides, new.pitch, new.coverage)
        )
        if relaid or old.type != new.type or (new.type != "cjp" and old.sizes != new.sizes):
            changes[PART_NAMES[new.part]] = new.type, new.size, relaid and new.sides == 2 and not new.pitch
    top, bottom = PART_NAMES["top_flange"], PART_NAMES["bottom_flange"]
    if top in changes and changes[top] == changes.get(bottom):
        del changes[bottom]
        changes = {say("flanges"): changes.pop(top), **changes}
    return tuple(_use(part, *change) for part, change in changes.items())


def _use(part: str, kind: str, size: float | None, relaid: bool) -> str:
    if kind == "cjp":
        return say("Use a complete-penetration groove weld on the {part}.", part=part)
    if kind == "pjp":
        return say("Use a groove {depth:g} mm deep on the {part}.", depth=size, part=part)
    if relaid:
        return say("Use continuous {leg:g} mm fillets on both sides of the {part}.", leg=size, part=part)
    return say("Use {leg:g} mm fillets on the {part}.", leg=size, part=part)


def _toe(joint: Joint, code: Code, settings: Settings) -> Iterator[str]:
    def holds(**change: object) -> bool:
        changed = joint._replace(welds=tuple(weld._replace(**change) for weld in joint.welds))  # type: ignore[arg-type]
        rules = (rule for rule in code.rules if rule.id in _TOE_RULES)
        return all(check.status != FAIL for rule in rules for check in rule.run(changed, settings))

    yield say("The weld toe governs fatigue, so a larger leg will not help.")
    if holds(finish="finished"):
        yield say("Grinding the toes is enough for that.")
    elif holds(type="cjp", backing=False):
        yield say("Complete-penetration groove welds without backing are enough for that.")
    elif holds(type="cjp", backing=False, finish="finished"):
        yield say("Use complete-penetration groove welds without backing, and grind their toes.")
    elif joint.spectrum:
        yield say("No weld detail is enough: lower the stress range with a larger section or a haunch.")
    else:
        yield say("No welded beam end reaches the least fatigue class that is set.")


def _cause(joint: Joint, obstacle: Check) -> str:
    if obstacle.rule == "mechanism_shear":
        return say("the span is too short for the web to carry the mechanism's shear, so check it for its forces")
    if obstacle.rule in _TOE_RULES:
        return say("the weld toe governs fatigue, so grind the toes or lower the stress range")
    if obstacle.rule in ("weld_stress", "base_metal"):
        return say("the plates themselves are overstressed, so use a larger section or a haunch")
    if obstacle.rule not in ("full_strength", "knee_flange"):
        return say("the rule {rule} still fails", rule=obstacle.rule)
    plate, face = joint.steel("top_flange"), joint.face_steel()
    if joint.face.width < joint.section.overall_width:
        return say("the flange is wider than its support, so widen the support or add a plate")
    if plate and face and (face.fu < plate.fu or face.fy < plate.fy):
        return say("the support's steel is weaker than the member's, so match them or widen the flanges")
    if plate and (joint.filler.fu < plate.fu or joint.filler.fy < plate.fy):
        return say("the weld metal is weaker than the member's steel, so use a matching one")
    return say("the joint cannot outlast the member's plastic hinge, so widen the flanges or add a haunch")


def _other(check: Check) -> Iterator[str]:
    part = PART_NAMES.get(check.part, check.part)
    required = (check.details or {}).get("required_mm")
    if check.rule in ("seam_size", "seam_shear"):
        if required:
            yield say("Use {leg:g} mm fillets on the {part}.", leg=required, part=part)
        else:
            yield say("Use a complete-penetration groove weld on the {part}.", part=part)
    elif check.rule == "corner_weld":
        if required:
            yield say("The column's corner welds need a depth of {depth} mm.", depth=required)
        elif check.status == FAIL:
            yield check.message
        elif check.status == INCOMPLETE and check.demand is not None:
            yield say("Use a complete-penetration groove weld on the {part}.", part=part)
    elif check.rule == "unstiffened":
        yield say("Back the beam's flanges with stiffeners or diaphragms.")
    elif check.rule == "residual_stress" and check.status == FAIL:
        yield say("Lower the heat input of the {part}.", part=part)
