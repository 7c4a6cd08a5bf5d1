"""Turns a one-stage drive through a cycle, and finds its gaps and its backlash."""

import math
from collections.abc import Mapping

import numpy as np

from ....geometry.contours import Region
from ....geometry.solve import Array
from ....model.proof import Finding, cycle
from ....model.quantities import ARC_MINUTES
from ..motion import Pose, on_axis, play
from .coupling import Coupling
from .layout import Teeth


def least_gaps(teeth: Teeth, output: Coupling, profiles: Mapping[str, Region], slack: float) -> list[Finding]:
    gearing, angles = teeth.gearing, cycle(max(24, min(360, 3600 // teeth.gearing.mesh.pins)))
    still, flange = on_axis(0 * angles), on_axis(teeth.output_turn - angles / gearing.mesh.ratio)
    moving = list(zip((profiles[name] for name in teeth.orbiting), teeth.poses(angles), strict=True))
    opening = profiles[teeth.fixed].holes[0]
    gaps = {f"{teeth.pin}s": [gearing.pin_gap(layer.outline, opening, pose, still) for layer, pose in moving]}
    if output.holes.count:
        gaps["output_pins"] = [_output_gap(output, layer, pose, flange) for layer, pose in moving]
    wheel = teeth.fixed if gearing.inside else teeth.orbiting[0]
    gaps[wheel] = [gearing.wheel_gap(layer.outline, opening, pose, still) for layer, pose in moving]
    return [Finding(f"least_gap_at_{where}", np.min(found), low=-slack) for where, found in gaps.items()]


def _output_gap(output: Coupling, layer: Region, pose: Pose, flange: Pose) -> Array:
    centres = pose.inward(flange.outward(output.holes.centres()))
    inside = np.max([-hole.distance(centres) for hole in layer.holes], axis=0)
    return inside.min(axis=-1) - output.pin_diameter / 2


def backlash(teeth: Teeth, output: Coupling, profiles: Mapping[str, Region]) -> list[Finding]:
    """With the input held, each layer turns until it meets a pin, and the output until it meets a layer."""
    gearing, holes = teeth.gearing, output.holes
    angles = cycle(max(4, min(24, 480 // gearing.mesh.pins)))
    still, flange = on_axis(0 * angles), on_axis(teeth.output_turn - angles / gearing.mesh.ratio)
    layers, opening = [profiles[name] for name in teeth.orbiting], profiles[teeth.fixed].holes[0]

    def ring_play(layer: Region, pose: Pose) -> Array:
        most = math.pi / gearing.mesh.ratio

        def gap(by: Array) -> Array:
            return gearing.pin_gap(layer.outline, opening, pose.turned(by), still) + gearing.play

        return play(gap, len(angles), most)

    def output_play(layer: Region, pose: Pose) -> Array:
        most = min(math.pi / holes.count, 2 * holes.diameter / holes.circle_diameter)
        return play(lambda by: _output_gap(output, layer, pose, flange.turned(by)) + output.play, len(angles), most)

    def widest(plays: Array) -> float:
        return float(plays.min(axis=0).sum(axis=0).max()) * ARC_MINUTES

    at_ring = np.array(list(map(ring_play, layers, teeth.poses(angles))))
    at_output = np.array(list(map(output_play, layers, teeth.poses(angles)))) if holes.count else 0.0
    return [
        Finding(f"backlash_at_{teeth.pin}s", widest(at_ring), "arcmin"),
        Finding("backlash", widest(at_ring + at_output), "arcmin"),
    ]
