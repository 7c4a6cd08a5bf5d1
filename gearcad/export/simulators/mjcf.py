"""MJCF, the format of MuJoCo."""

from pathlib import Path
from xml.etree.ElementTree import Element

from ..measurement import Measurement
from .elements import MESH_SCALE, add, write_xml
from .links import JOINT, Model, RigidLink

_FULL_INERTIA = ([0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2])  # the rows and the columns of the tensor, in MuJoCo's order
# MuJoCo's usual friction is soft, and lets a joint creep under any load. Its time step is 0.002 s.
_FIRM_IMPEDANCE, _FIRM_REFERENCE = (0.9999, 0.9999, 0.001), (0.004, 1.0)
_HIDDEN = 3  # MuJoCo's viewer shows the groups under this one


def _add_body(parent: Element, assets: Element, link: RigidLink) -> Element:
    add(assets, "mesh", name=link.name, file=link.mesh, scale=MESH_SCALE)
    body = add(parent, "body", name=link.name)
    add(body, "inertial", pos=link.centre, mass=link.mass, fullinertia=link.inertia[_FULL_INERTIA])
    add(body, "geom", type="mesh", mesh=link.name, rgba=(*link.colour, 1), contype=0, conaffinity=0)
    return body


def write_mjcf(path: Path, model: Model) -> Measurement:
    root, dynamics, envelope = Element("mujoco", model=model.name), model.dynamics, model.envelope
    assets = add(root, "asset")
    fixed = _add_body(add(root, "worldbody"), assets, model.fixed)
    size, middle = (envelope.radius, envelope.length / 2), (0, 0, envelope.middle)
    add(fixed, "geom", name="envelope", type="cylinder", size=size, pos=middle, group=_HIDDEN)
    torques = (-dynamics.torque_limit, dynamics.torque_limit)
    add(
        _add_body(fixed, assets, model.output),
        "joint",
        name=JOINT,
        axis=(0, 0, 1),
        armature=model.reflected_inertia,
        frictionloss=dynamics.friction,
        solimpfriction=_FIRM_IMPEDANCE,
        solreffriction=_FIRM_REFERENCE,
        damping=dynamics.damping,
        actuatorfrcrange=torques,
    )
    add(add(root, "contact"), "exclude", body1=model.fixed.name, body2=model.output.name)
    add(add(root, "actuator"), "motor", name="motor", joint=JOINT, ctrlrange=torques)
    return write_xml(path, root, model)
