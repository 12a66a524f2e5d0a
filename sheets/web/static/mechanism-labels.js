// The picture's names, lengths and link numbers, each at the freest of a few spots. All in pixels.
// Everything that takes room is a stroke: a segment `ends` with a `radius` around it.
import { makeSvg } from "./dom.js";
import { bearing, dot, gapBetween, heading, middle, minus, normal, plus, shareAlong } from "./mechanism-geometry.js";
import { pointsOf, shown } from "./mechanism-model.js";

const DIRECTIONS = [45, 135, 90, 0, 180, 315, 225, 270, 22, 158, 68, 112, 338, 202, 292, 248]; // around a point, best first
const SHARES = [0.5, 0.38, 0.62, 0.26, 0.74]; // along a bar, best first
const HALF_HEIGHT = 11; // of a label
const CLEAR = 3; // a label needs no more room than this around it
const ADRIFT = 14; // a tag this far from its bar gets a leader
const LETTER = 13, DIGIT = 8; // widths

const label = ([x, y], words, kind) => makeSvg("text", { x, y, class: kind }, words);
const around = (place, gaps) => gaps.flatMap((gap) => DIRECTIONS.map((angle) => plus(place, heading(-angle), gap)));

// Spots on both sides of a bar, for a label of this width; the side away from `centre` comes first.
function beside([a, b], centre, gap, width) {
  const across = normal(heading(bearing(a, b)));
  const away = gap + Math.abs(across[0]) * Math.max(width / 2 - HALF_HEIGHT, 0) * Math.sign(gap);
  const outward = dot(minus(centre, a), across) > -1 ? -away : away;
  return SHARES.flatMap((share) => [outward, -outward].map((side) => plus(plus(a, minus(b, a), share), across, side)));
}

export class Labels {
  constructor(model, at, strokes, view) {
    this.view = view;
    this.model = model;
    this.at = at;
    this.taken = [...strokes];
  }

  take(spots, width) {
    const half = Math.max(width / 2 - HALF_HEIGHT / 2, 0);
    const strokeAt = (spot) => ({ ends: [plus(spot, [-half, 0]), plus(spot, [half, 0])], radius: HALF_HEIGHT });
    let best = { room: -Infinity };
    for (const spot of spots) {
      const { ends, radius } = strokeAt(spot);
      const inside = Math.min(...ends.map(this.view.inset)) - radius;
      const room = Math.min(inside, ...this.taken.map((other) => gapBetween(ends, other.ends) - other.radius - radius));
      if (room > best.room) best = { spot, room };
      if (room >= CLEAR) break;
    }
    this.taken.push(strokeAt(best.spot));
    return best.spot;
  }

  besideBar(link, ends, gaps, width) {
    const places = (names) => names.map((name) => this.at[name]);
    return gaps.flatMap((gap) => beside(places(ends), middle(places(pointsOf(this.model, link))), gap, width));
  }

  name(name) {
    const [, letters, index] = name.match(/^(.*?)(\d*)$/s);
    const place = this.take(around(this.at[name], [24, 30, 37, 45, 54]), LETTER * letters.length + DIGIT * index.length);
    const text = label(place, letters, "name");
    text.append(makeSvg("tspan", { dy: 5, class: "index" }, index));
    return text;
  }

  tag(words, spotsFor, bar) {
    const width = DIGIT * words.length + 12;
    const [x, y] = this.take(spotsFor(width), width);
    const parts = [makeSvg("rect", { x: x - width / 2, y: y - 10, width, height: 20, rx: 5, class: "tag" }), label([x, y], words, "value")];
    const isAdrift = bar && gapBetween(this.taken.at(-1).ends, bar) - HALF_HEIGHT > ADRIFT;
    if (!isAdrift) return { parts, leader: "" };
    const foot = plus(bar[0], minus(bar[1], bar[0]), shareAlong(bar, [x, y]));
    return { parts, leader: makeSvg("path", { d: `M${foot}L${[x, y]}`, class: "leader" }) };
  }

  // A length that spans several bars says which points it joins.
  length({ link, from, to, value }) {
    const { bars } = this.model.links.find((each) => each.number === link);
    const words = bars.some((bar) => bar.includes(from) && bar.includes(to)) ? shown(value) : `${from}${to} ${shown(value)}`;
    const [[x1, y1], [x2, y2]] = [this.at[from], this.at[to]];
    const span = makeSvg("line", { x1, y1, x2, y2, class: "span" });
    return { span, ...this.tag(words, (width) => this.besideBar(link, [from, to], [22, 34, 48], width), [this.at[from], this.at[to]]) };
  }

  slope(angle, knob) {
    return this.tag(`${shown(angle)}°`, () => around(knob, [32, 44])).parts;
  }

  // A link with no bars is numbered at its block, or beside its slot.
  number(link, block, slot) {
    let spots = block && around(block, [35, 43]);
    if (link.bars.length) spots = link.bars.flatMap((bar) => this.besideBar(link.number, bar, [-17, -26], DIGIT));
    spots ??= slot && beside(slot, slot[0], 17, DIGIT);
    return spots ? label(this.take(spots, DIGIT), String(link.number), "number") : "";
  }
}
