"""Materials, in MPa, g/cm³ and °C. The table leaves a cell empty where no source has it, and a rule here fills it."""

import re
from functools import cache
from typing import NamedTuple

from .tables import table

STEEL, METAL, POM, PA66, PRINTED = "steel", "metal", "pom", "pa66", "printed"  # families, by their fatigue curves
CASE_HARDENED, THROUGH_HARDENED, INDUCTION_HARDENED = "case", "through", "induction"
PLASTIC_CYCLES, ROOM = 1e6, 20.0  # at which a plastic's strengths are listed
_STRESS_OF_PRESSURE = 0.6  # twice the greatest shear under a line contact, over its peak pressure
_NOTCH_OF_TEST_GEARS = 2.0  # a root's listed strength is nominal: at the fillet the stress is twice as high
_PA66_YIELD = 60.0  # with its moisture. A weaker plastic's flanks count as weaker than PA66's in proportion
_UNLISTED_FLANK = 0.8  # of PA66's: no source lists the flanks of another plastic, so they stay under it
_HARDNESS_BAND = 4  # in HRC: the usual one on a drawing


class Material(NamedTuple):
    name: str
    grade: str  # as it is ordered
    condition: str  # in which it is used
    hardening: str  # after it is machined: one of the three ways above, or empty for none
    family: str
    modulus: float
    poisson: float
    density: float
    yield_strength: float
    fatigue_strength: float  # of a smooth bar in bending that reverses
    root_strength: float  # σ_Flim
    flank_strength: float  # σ_Hlim
    contact_limit: float  # the peak pressure at which a line contact first yields
    fatigue_slope: float  # of a printed plastic: its strength goes with this negative power of the cycles
    wear: float  # of a plastic that runs dry on steel, in mm³/(N·m)
    warmest: float  # at which a plastic may run
    layer_strength: float  # of a print, in tension between its layers; of any other material, its yield strength
    hardness: float  # in HV, of a steel's surface where it is hardened all round, and otherwise of its core
    head_pressure: float  # that it bears under a screw's head
    expansion: float  # of a metal, in 1/K

    @property
    def treatment(self) -> str:
        """Its grade and condition, as a parts list gives them."""
        return f"{self.grade}, {self.condition}" if self.condition else self.grade

    @property
    def condition_with_limits(self) -> str:
        """As a drawing gives it. A part that is much harder than the rating needs is brittle."""
        return re.sub(r"(\d+) HRC", lambda least: f"{least[1]}–{int(least[1]) + _HARDNESS_BAND} HRC", self.condition)

    @property
    def hardened(self) -> bool:
        return bool(self.hardening)

    @property
    def plastic(self) -> bool:
        return self.family not in (STEEL, METAL)

    @property
    def printed(self) -> bool:
        return self.family == PRINTED

    def across_layers(self, share: float = 1.0) -> "Material":
        """With the strengths that hold where this share of a stress pulls at the joints between its layers."""
        if share * self.yield_strength <= self.layer_strength:
            return self
        scale = self.layer_strength / (share * self.yield_strength)
        return self._replace(
            yield_strength=scale * self.yield_strength,
            fatigue_strength=scale * self.fatigue_strength,
            root_strength=scale * self.root_strength,
        )


def _listed(name: str, column: str) -> float:
    return float(next(row[column] for row in table("materials") if row["name"] == name) or 0)


def has_tooth_limits(name: str) -> bool:
    return _listed(name, "flank_strength") > 0


def _material(row: dict[str, str]) -> Material:
    found = {column: float(row[column] or 0) for column in Material._fields[5:]}
    strength = found["yield_strength"]
    if not found["fatigue_strength"]:  # PETG has the lower of the two printed curves that are known
        found["fatigue_strength"] = _listed("petg", "fatigue_strength") * strength / _listed("petg", "yield_strength")
        found["fatigue_slope"] = _listed("petg", "fatigue_slope")
    weakest_layers = _listed("asa", "layer_strength") / _listed("asa", "yield_strength")  # of all that are known
    as_pa66 = _UNLISTED_FLANK * _listed("nylon", "flank_strength") * min(strength / _PA66_YIELD, 1)
    by_rule = {
        "root_strength": found["fatigue_strength"] / _NOTCH_OF_TEST_GEARS,
        "flank_strength": found["fatigue_strength"] / _STRESS_OF_PRESSURE if row["family"] == METAL else as_pa66,
        "contact_limit": strength / _STRESS_OF_PRESSURE,
        "layer_strength": weakest_layers * strength if row["family"] == PRINTED else strength,
        "head_pressure": strength,
    }
    found |= {column: value for column, value in by_rule.items() if not found[column]}
    return Material(row["name"], row["grade"], row["condition"], row["hardening"], row["family"], **found)


@cache
def materials() -> dict[str, Material]:
    return {row["name"]: _material(row) for row in table("materials")}


def steel_mass(volume: float) -> float:
    """In g, of mm³."""
    return volume * materials()["steel"].density / 1000


@cache
def as_printed(name: str) -> Material:
    """VDI 2736's curves are those of moulded plastics, and do not hold for a print."""
    if materials()[name].family not in (POM, PA66):
        return materials()[name]
    row = next(row for row in table("materials") if row["name"] == name)
    unknown = dict.fromkeys(["fatigue_strength", "root_strength", "flank_strength"], "")
    printed = {"family": PRINTED, "condition": "printed solid"}
    return _material(row | unknown | printed | {"wear": str(_listed("pla", "wear"))})
