"""URDF. It has no word for a reflected inertia, so that stands in the transmission, as Drake reads it."""

from pathlib import Path
from xml.etree.ElementTree import Element

from ..measurement import Measurement
from .elements import MESH_SCALE, add, write_xml
from .links import JOINT, Model, RigidLink

_DRAKE = "http://drake.mit.edu"  # the name of a namespace, which nothing fetches
_TENSOR = {"ixx": (0, 0), "ixy": (0, 1), "ixz": (0, 2), "iyy": (1, 1), "iyz": (1, 2), "izz": (2, 2)}
_EFFORT = "hardware_interface/EffortJointInterface"


def _add_link(robot: Element, link: RigidLink) -> Element:
    element = add(robot, "link", name=link.name)
    inertial = add(element, "inertial")
    add(inertial, "origin", xyz=link.centre)
    add(inertial, "mass", value=link.mass)
    add(inertial, "inertia", **{name: link.inertia[at] for name, at in _TENSOR.items()})
    visual = add(element, "visual", name=f"{link.name}_parts")
    add(add(visual, "geometry"), "mesh", filename=link.mesh, scale=MESH_SCALE)
    add(add(visual, "material", name=f"{link.name}_colour"), "color", rgba=(*link.colour, 1))
    return element


def _add_joint(robot: Element, model: Model) -> None:
    dynamics, joint = model.dynamics, add(robot, "joint", name=JOINT, type="continuous")
    add(joint, "parent", link=model.fixed.name)
    add(joint, "child", link=model.output.name)
    add(joint, "axis", xyz=(0, 0, 1))
    add(joint, "dynamics", damping=dynamics.damping, friction=dynamics.friction)
    add(joint, "limit", effort=dynamics.torque_limit, velocity=dynamics.speed_limit)


def _add_transmission(robot: Element, model: Model) -> None:
    ratio, transmission = model.dynamics.ratio, add(robot, "transmission", name="reducer")
    add(transmission, "type").text = "transmission_interface/SimpleTransmission"
    add(add(transmission, "joint", name=JOINT), "hardwareInterface").text = _EFFORT
    actuator = add(transmission, "actuator", name="motor")
    add(actuator, "mechanicalReduction").text = f"{ratio:.9g}"
    add(actuator, "drake:gear_ratio", value=ratio)
    add(actuator, "drake:rotor_inertia", value=model.reflected_inertia / ratio**2)


def write_urdf(path: Path, model: Model) -> Measurement:
    robot = Element("robot", {"name": model.name, "xmlns:drake": _DRAKE})
    # MuJoCo would otherwise drop the meshes, their folder, and the fixed link.
    add(add(robot, "mujoco"), "compiler", discardvisual="false", strippath="false", fusestatic="false")
    collision = add(_add_link(robot, model.fixed), "collision", name="envelope")
    add(collision, "origin", xyz=(0, 0, model.envelope.middle))
    add(add(collision, "geometry"), "cylinder", radius=model.envelope.radius, length=model.envelope.length)
    _add_link(robot, model.output)
    _add_joint(robot, model)
    _add_transmission(robot, model)
    return write_xml(path, robot, model)
