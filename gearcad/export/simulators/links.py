"""The two links and the joint between them, in SI units. Both file formats say just this."""

from typing import NamedTuple

import numpy as np

from ...geometry.placements import apply, shifted
from ...geometry.solve import Array
from ...geometry.volumes import extent
from ...model.drive import Drive
from ...model.motion import Motion
from ...model.parts import BLUE, GREY, Instance, Trait
from ...model.rating import Dynamics
from ...model.views import Colour

MESHES = "meshes"  # the folder
METRE = 1000.0  # in mm
JOINT = "output_joint"
_COLOURS = {Motion.FIXED: GREY, Motion.OUTPUT: BLUE}
LINKS = tuple(_COLOURS)


def mesh_file(motion: Motion) -> str:
    return f"{MESHES}/{motion.value}.stl"


class RigidLink(NamedTuple):
    name: str
    mass: float
    centre: Array  # of its mass
    inertia: Array  # the 3 × 3 tensor about that centre
    mesh: str  # the file, which is in mm
    colour: Colour


class Cylinder(NamedTuple):
    """On the axis."""

    radius: float
    length: float
    middle: float


class Model(NamedTuple):
    """Both links have their origin on the axis, in the output's face. The output looks toward +Z."""

    name: str
    fixed: RigidLink
    output: RigidLink
    envelope: Cylinder  # of the fixed link, for collisions
    dynamics: Dynamics
    reflected_inertia: float  # at the output, of all that moves and is no part of that link
    warnings: list[str]


def instances_of(drive: Drive, link: Motion) -> list[Instance]:
    """In the link's own frame, in mm. The fixed link holds all that is not the output."""
    assert drive.rating.dynamics
    lowered = shifted(0j, -METRE * drive.rating.dynamics.output_face)
    groups = [it for motion, it in drive.groups.items() if (motion is Motion.OUTPUT) == (link is Motion.OUTPUT)]
    return [Instance(part, lowered @ placement) for group in groups for part, placement in group]


def _link(drive: Drive, motion: Motion) -> RigidLink:
    moments = drive.masses.moments_of(instances_of(drive, motion))
    grams = moments[3, 3]
    centre = moments[:3, 3] / grams
    spread = moments[:3, :3] - grams * np.outer(centre, centre)
    inertia = (np.trace(spread) * np.eye(3) - spread) / 1000 / METRE**2
    return RigidLink(motion.value, grams / 1000, centre / METRE, inertia, mesh_file(motion), _COLOURS[motion])


def _envelope(drive: Drive) -> Cylinder:
    """It ends at the output's face, so that it cannot touch what is bolted there."""
    instances = instances_of(drive, Motion.FIXED)
    ends = [apply(at, np.outer(extent(drive.parts[part].body)[1:], [0, 0, 1])) for part, at in instances]
    length = -float(np.concatenate(ends)[:, 2].min()) / METRE
    return Cylinder(drive.sheet.dimensions["gearbox_diameter"].value / 2 / METRE, length, -length / 2)


def _warnings(drive: Drive, dynamics: Dynamics) -> list[str]:
    found = []
    if dynamics.rotor_inertia is None:
        found.append(
            "The simulator's joint lacks the inertia of a motor's rotor, which is usually most of what it reflects."
            " Give motor_inertia."
        )
    has_motor_body = any(drive.parts[name].has(Trait.SUPPLIED) for name in drive.quantities)
    if "motor" in drive.sheet and not has_motor_body:
        found.append("The simulator's fixed link lacks the motor's mass. Add the motor to your robot as a body.")
    return found


def model_of(drive: Drive, name: str) -> Model:
    """Of a gearbox that is rated."""
    dynamics = drive.rating.dynamics
    assert dynamics
    is_geared = [motion is not Motion.OUTPUT for motion in drive.motions]
    at_input = float(drive.masses.input_inertias[is_geared].sum()) + (dynamics.rotor_inertia or 0.0)
    return Model(
        name=name,
        fixed=_link(drive, Motion.FIXED),
        output=_link(drive, Motion.OUTPUT),
        envelope=_envelope(drive),
        dynamics=dynamics,
        reflected_inertia=at_input * dynamics.ratio**2,
        warnings=_warnings(drive, dynamics),
    )
