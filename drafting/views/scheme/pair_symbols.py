"""The symbols of sliding and rolling pairs: blocks, sleeves, cylinders and wheels."""

from collections.abc import Sequence

import numpy as np

from drafting import symbols
from drafting.board import best
from drafting.shapes import Circle, Line, Polyline, unit
from drafting.style import Layer
from drafting.symbols import Box, sides
from solver.linkage.pairs import Roll, Slide, line_pairs

from .guides import ON_LINE, Stretch, block_of, body_points
from .skeleton import Skeleton

# In radii of a joint. A complex size is half the length and half the width.
OVERRUN = 6  # of a moving guide past its block, so that the two read as sliding
FIXED_OVERRUN = 3  # hatching marks a fixed guide, which can be shorter
BLOCK_GROWTH = 2.4 + 2.3j  # lets a second block on one pin show round the first
SLEEVE_SEARCH = 25  # how far past the rod's travel a sleeve may stand
SLEEVE_ROOM = 9  # a sleeve with this much room round it is clear
SHORTEST_CYLINDER = 10  # a shorter one has no room for a piston, and is drawn as a block
BORE = 2.2
PISTON = 0.8 + 1.7j

# A sleeve's cost for each millimetre: room comes first, then a short rod.
LONGER_ROD = 0.4
NEEDED_ROOM = 3
SPARE_ROOM = 0.05

# In lengths of a cylinder at its shortest. The piston stays within the barrel.
HALF_BARREL = 0.33
DEEPEST_PISTON = 0.78  # from the base, at full stroke
SHORTEST_ROD, LONGEST_ROD = 0.5, 0.8

RAIL_OVERRUN = 0.8  # of the wheel's radius
INSET = 0.01  # mm: keeps a block from hiding its own sides


def add_pairs(work: Skeleton) -> None:
    sleeves = []
    for pair in line_pairs(work.mechanism).values():
        if pair.link not in work.moving and pair.carrier not in work.moving:
            continue
        if isinstance(pair, Roll):
            _add_wheel(work, pair)
        elif _is_cylinder(work, pair):
            _add_cylinder(work, pair)
        elif block_of(work.mechanism, pair):
            _add_block(work, pair)
        else:
            sleeves.append(pair)
    # Last, as they keep clear of the slots that their rods carry.
    for sleeve in sleeves:
        _add_sleeve(work, sleeve)


def _is_cylinder(work: Skeleton, pair: Slide) -> bool:
    """An input that slides on a moving link."""
    return pair.link == work.mechanism.drive.link and pair.carrier != 0 and not work.mechanism.turns


def _foot(work: Skeleton, link: int, line: Stretch) -> complex:
    """Where a link meets its guide: by its nearest joint."""
    joints = [work.places[name] for name in body_points(work.mechanism, link) if work.mechanism.is_joint(name)]
    places = joints or work.nodes[link] or [work.pose.bodies[link].place(0j) / work.mu]
    return line.foot(min(places, key=lambda z: round(line.off(z), 3)))


def _add_guide(work: Skeleton, pair: Slide | Roll, link: int, guide: Stretch) -> None:
    """The guide is a bar of its link, except on a frame that is drawn: that one is hatched."""
    work.guides[pair] = guide
    if link or 0 not in work.links:
        work.bars[link].append(guide)


def _add_block(work: Skeleton, pair: Slide) -> None:
    line, joint = work.line_of(pair), work.style.joint
    link = block_of(work.mechanism, pair)
    guiding = pair.other(link)
    foot = _foot(work, link, line)
    # Of two blocks on one pin, the second is larger and lies beneath.
    above = work.blocks_at(foot)
    box = symbols.block(foot, line.axis, work.style)
    box = box._replace(half=box.half + joint * BLOCK_GROWTH * len(above))
    work.blocks[pair] = box
    overrun = OVERRUN if guiding else FIXED_OVERRUN
    guide = line.reaching(*work.travel(foot, link, over=guiding), margin=box.half.real + overrun * joint)
    _add_guide(work, pair, guiding, guide)
    if link not in work.links:
        return
    if guiding:
        work.covers[guiding].append(box)
    work.nodes[link].append(foot)
    work.covers[link] += [box._replace(half=box.half - complex(INSET, INSET)), *above]
    if above:
        # Only separate lines can be trimmed.
        work.parts[link] += [Line(a, b, Layer.LINKS) for a, b in sides(box.outline().points)]
    else:
        work.parts[link].append(box.outline())


def _add_sleeve(work: Skeleton, pair: Slide) -> None:
    """On the rod, clear of the slots that it carries and of everything else."""
    line, joint = work.line_of(pair), work.style.joint
    crossings = [z for bar in work.bars[pair.link] if (z := line.crossing(bar)) is not None]
    carried = crossings + work.nodes[pair.link]
    rod = line.reaching(*(carried or [work.pose.bodies[pair.link].place(0j) / work.mu]))
    swept = [line.along(z) for place in carried for z in work.travel(place, pair.link, over=0)]
    centre = _sleeve_place(work, rod, swept)
    work.guides[pair] = rod.reaching(*work.travel(centre, 0, over=pair.link), margin=OVERRUN * joint)
    work.bars[pair.link].insert(0, work.guides[pair])
    work.parts[0] += symbols.sleeve(centre, line.axis, work.style)
    work.grounds += [centre + line.axis * joint * complex(2, side * symbols.SLEEVE.imag) for side in (1, -1)]


def _sleeve_place(work: Skeleton, rod: Stretch, swept: Sequence[float]) -> complex:
    """`swept` are the distances along the rod's line that its points come to."""
    joint = work.style.joint
    search = SLEEVE_SEARCH * joint
    spots = np.linspace(min([rod.low, *swept]) - search, max([rod.high, *swept]) + search, 61)
    busy = np.array([*work.places.values(), *map(rod.at, swept), rod.at(rod.low)])
    room = abs(rod.start + rod.axis * spots[:, None] - busy).min(axis=1)
    outside = np.maximum(rod.low - spots, 0) + np.maximum(spots - rod.high, 0)
    costs = LONGER_ROD * outside - NEEDED_ROOM * np.minimum(room, SLEEVE_ROOM * joint) - SPARE_ROOM * room
    return rod.at(float(spots[best(costs)]))


def _add_cylinder(work: Skeleton, pair: Slide) -> None:
    line, joint = work.line_of(pair), work.style.joint
    base, eye = _foot(work, pair.carrier, line), _foot(work, pair.link, line)
    lengths = [abs(z - base) for z in work.travel(eye, pair.link, over=pair.carrier)]
    least, axis = min(lengths), unit(eye - base)
    if least < SHORTEST_CYLINDER * joint:
        _add_block(work, pair)
        return
    work.guides[pair] = line.reaching(base, eye)

    barrel = Box(base + axis * 0.5 * least, axis, complex(HALF_BARREL * least, BORE * joint))
    walls = (barrel.at(1, 1), barrel.at(-1, 1), barrel.at(-1, -1), barrel.at(1, -1))
    work.parts[pair.carrier].append(Polyline(walls, Layer.LINKS))
    work.bars[pair.carrier].append(line.reaching(base, barrel.at(-1, 0)))
    work.edges[pair.carrier].append((barrel.at(-1, 1), barrel.at(1, 1)))

    needed = max(lengths) - DEEPEST_PISTON * least
    piston = eye - axis * min(LONGEST_ROD * least, max(SHORTEST_ROD * least, needed))
    work.parts[pair.link].append(Box(piston, axis, joint * PISTON).outline())
    work.bars[pair.link].append(line.reaching(eye, piston + axis * PISTON.real * joint))


def _add_wheel(work: Skeleton, pair: Roll) -> None:
    centre, radius = work.origin_of(pair.link), pair.radius / work.mu
    overrun = max(RAIL_OVERRUN * radius, OVERRUN * work.style.joint)
    rail = work.line_of(pair).reaching(*work.travel(centre, pair.link, over=pair.carrier), margin=overrun)
    _add_guide(work, pair, pair.carrier, rail)
    if pair.link not in work.links:
        return
    work.parts[pair.link].append(Circle(centre, radius, Layer.LINKS))
    for node in work.nodes[pair.link]:
        # A point beyond the rim needs an arm to hold it; one within gets a thin radius.
        if abs(node - centre) > radius + ON_LINE:
            work.parts[pair.link].append(Line(centre, node, Layer.LINKS))
        elif abs(node - centre) > ON_LINE:
            work.parts[pair.link].append(Line(centre, node, Layer.CONSTRUCTION))
    work.nodes[pair.link] = []
