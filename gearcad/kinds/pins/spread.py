"""Drives made anywhere within their drawings' tolerances: their backlash, their peak force, and how many would bind."""

import math
from typing import NamedTuple

import numpy as np

from ...elements.shop import Shop
from ...geometry.solve import Array
from ...mechanics.springs import Springs, joined, settle
from ...model.proof import TOUCHING
from ...model.quantities import ARC_MINUTES
from ...model.rating import Figures, figures
from ...proofs.mesh import OFFSET_OF_RUN_OUT
from ...rating.rate import with_finer_clearance
from ...rating.reducer import Reducer
from ...rating.springs import Equilibrium
from ...rating.stage import WORKING
from ...standards.fits import grade
from .forces import PinRow
from .rating import PinStage
from .tolerances import Tolerances

_SEED = 1
_MOST_DRIVES, _FEWEST_DRIVES, _PINS_IN_ALL = 100, 20, 8000  # drives with very many pins are sampled less often
_LOW, _MIDDLE, _HIGH = 5, 50, 95  # percentiles


class Errors(NamedTuple):
    """Of one row, by drive and pin."""

    size: Array  # by which a pin's gap is smaller all round
    place: Array  # of a pin, where the row's wheel stands at a turn of 0


def _pin_errors(random: np.random.Generator, allowed: Tolerances, row: PinRow, drives: int) -> Errors:
    """Half of a measurement across the wheel falls to each pin's place. An output pin has its hole's errors too."""
    shape = drives, row.centres.shape[1]
    tolerance = allowed.output_pin if row.in_holes else allowed.ring
    return Errors(random.uniform(-1, 1, shape) * grade(6, row.diameter) / 4, _within(random, tolerance, shape))


def _within(random: np.random.Generator, radius: float, shape: tuple[int, int]) -> Array:
    return radius * np.sqrt(random.random(shape)) * np.exp(1j * math.tau * random.random(shape))


def _with_layer(random: np.random.Generator, allowed: Tolerances, row: PinRow, pins: Errors) -> Errors:
    """A flank is too large or too small all round. Each hole has its own place, and is never small."""
    shape = pins.size.shape
    if not row.in_holes:
        return pins._replace(size=pins.size + random.uniform(-1, 1, (shape[0], 1)) * allowed.flank)
    held = allowed.output_hole
    return Errors(pins.size - random.uniform(0, 1, shape) * held / 2, pins.place + _within(random, held, shape))


def _run_outs(allowed: Tolerances, drives: int) -> Array:
    """How far the ring lies off the shaft."""
    each = _within(np.random.default_rng(_SEED + 1), 1.0, (drives, len(allowed.run_outs)))
    return (each @ (OFFSET_OF_RUN_OUT * np.array(allowed.run_outs)))[:, None]


def _past_play(offsets: Array, play: float) -> Array:
    """What is left of them, once a plate has moved as far as the play of its bearings lets it."""
    return offsets * np.maximum(1 - play / np.maximum(np.abs(offsets), TOUCHING), 0.0)


def sampled_gaps(stage: PinStage, allowed: Tolerances, drives: int) -> list[Array]:
    """Of each row, by drive, pose and pin. Every error is spread evenly over its tolerance.

    Half of the bearings' play is taken to make up for the cam, and half for the run-outs.
    """
    random = np.random.default_rng(_SEED)
    pins = {row.name: _pin_errors(random, allowed, row, drives) for row in stage.rows}
    throws = {layer: random.uniform(-1, 1, (drives, 1, 1)) * allowed.cam for layer in stage.layers}
    offsets = {layer: _past_play(throw, allowed.play / 2) for layer, throw in throws.items()}
    off_centre = _past_play(_run_outs(allowed, drives), allowed.play / 2)
    gaps = []
    for row in stage.rows:
        size, place = _with_layer(random, allowed, row, pins[row.name])
        if not row.in_holes:
            place = place + off_centre
        normals = row.normals * np.exp(-1j * np.angle(row.centres[:, :1]))  # as the wheel sees them
        moved = place.real[:, None] * normals.real + place.imag[:, None] * normals.imag
        gaps.append(row.gaps - size[:, None] - moved + offsets[row.layer] * row.normals.real)
    return gaps


def _play(gaps: Array, levers: Array) -> Array:
    """The turn that closes the first gap, by sense, drive and pose."""
    senses = np.array([levers, -levers])[:, None]
    return np.where(senses > TOUCHING, gaps / np.maximum(senses, TOUCHING), np.inf).min(axis=-1)


def _plays_of_body(rows: list[tuple[PinRow, Array]]) -> list[Array]:
    """As turns of the output: that against the fixed ring, and that of the output against the body."""
    held = np.min([_play(gaps, -row.levers) for row, gaps in rows if not row.drives], axis=0)
    for row, gaps in rows:
        if row.drives:
            return [held * np.abs(row.levers).max() / np.abs(row.output_levers).max(), _play(gaps, row.output_levers)]
    return [held]


def backlash(stage: PinStage, gaps: list[Array]) -> Array:
    """In arcmin by drive and pose, of rigid parts on rigid cams. It is negative where a layer has no place."""
    rows, turns = list(zip(stage.rows, gaps, strict=True)), {layer.turn for layer in stage.layers}
    # By body, mesh, sense, drive and pose. Layers that turn as one are one body.
    plays = np.array([_plays_of_body([it for it in rows if it[0].layer.turn == turn]) for turn in turns])
    tightest, whole = plays.sum(axis=2).min(axis=(0, 1)), plays.sum(axis=1).min(axis=0).sum(axis=0)
    return ARC_MINUTES * np.where(tightest < 0, tightest, whole)


def rigid_plays(stage: PinStage) -> tuple[float, float]:
    """In arcmin, of exact parts: the greatest backlash at the ring's pins, and what the output holes add to it."""
    gaps = [row.gaps[None] for row in stage.rows]
    tight_holes = [0 * own if row.in_holes else own for row, own in zip(stage.rows, gaps, strict=True)]
    at_ring = float(backlash(stage, tight_holes).max())
    return at_ring, float(backlash(stage, gaps).max()) - at_ring


def peak_forces(stage: PinStage, state: Equilibrium, gaps: list[Array]) -> Array:
    """By drive, at the design's torque: where its proudest ring pin stands at the place of the greatest force."""
    row, forces = next(iter(stage.hardest(state).values()))
    pose, pin = np.unravel_index(forces.argmax(), forces.shape)
    index, in_pose = stage.rows.index(row), [own[:, pose] for own in gaps]
    errors, pins = in_pose[index] - row.gaps[pose], np.arange(forces.shape[1])
    turned = (pins + errors.argmin(axis=1)[:, None] - pin) % len(pins)
    in_pose[index] = row.gaps[pose] + np.take_along_axis(errors, turned, axis=1)

    nominal, sampled = joined([*stage.contacts, *stage.supports]), np.concatenate(in_pose, axis=1)
    springs = Springs(*(np.repeat(array[pose][None], len(sampled), axis=0) for array in nominal))
    springs.gaps[:, : sampled.shape[1]] = sampled
    load = state.loads.torques[WORKING:]
    start = np.repeat(state.moves[pose, WORKING:][None], len(sampled), axis=0)
    named = np.concatenate([np.full(it.gaps.shape[1], it.name == row.name) for it in stage.rows])
    return springs.forces(settle(springs, load, start), load)[:, 0, np.flatnonzero(named)].max(axis=1)


def spread(stage: PinStage, allowed: Tolerances, state: Equilibrium) -> Figures:
    pins = sum(row.gaps.shape[1] for row in stage.rows)
    gaps = sampled_gaps(stage, allowed, min(max(_PINS_IN_ALL // pins, _FEWEST_DRIVES), _MOST_DRIVES))
    plays = backlash(stage, gaps)
    low, middle, high = np.percentile(np.maximum(plays.max(axis=1), 0), (_LOW, _MIDDLE, _HIGH))
    least, usual, most = np.percentile(peak_forces(stage, state, gaps), (_LOW, _MIDDLE, _HIGH))
    return (
        figures("arcmin", sampled_backlash_low=low, sampled_backlash=middle, sampled_backlash_high=high)
        | figures("N", sampled_peak_force_low=least, sampled_peak_force=usual, sampled_peak_force_high=most)
        | figures("", binding_share=(plays.min(axis=1) < 0).mean())
    )


def as_made(stage: PinStage, allowed: Tolerances, reducer: Reducer) -> Figures:
    """What errors of manufacture, or a finer process, do to a reducer of this one stage."""
    (response,) = reducer.solution.loaded.responses
    finer = with_finer_clearance(reducer, stage.shop.clearance, Shop.pin_clearance.values.values())
    return finer | spread(stage, allowed, response.solution)
