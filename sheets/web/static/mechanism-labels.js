// The picture's names, lengths and link numbers, each at the freest of a few spots. All in pixels.
import { makeSvg } from "./dom.js";
import { bearing, distance, dot, heading, middle, minus, normal, plus } from "./mechanism-geometry.js";
import { pointsOf, shown } from "./mechanism-model.js";

const DIRECTIONS = [45, 135, 90, 0, 180, 315, 225, 270]; // around a point, best first
const SHARES = [0.5, 0.38, 0.62, 0.26, 0.74]; // along a bar, best first
const BAR_STEP = 8; // a bar is kept clear as a row of dots
const RADIUS = { joint: 9, block: 22, support: 14, letter: 10 };

const label = ([x, y], words, kind) => makeSvg("text", { x, y, class: kind }, words);
const around = (place, gaps) => gaps.flatMap((gap) => DIRECTIONS.map((angle) => plus(place, heading(-angle), gap)));

// Spots on both sides of a bar; the side away from `centre` comes first.
function beside([a, b], centre, gap) {
  const across = normal(heading(bearing(a, b)));
  const outward = dot(minus(centre, a), across) > -1 ? -gap : gap;
  return SHARES.flatMap((share) => [outward, -outward].map((side) => plus(plus(a, minus(b, a), share), across, side)));
}

export class Labels {
  // `bars` are pairs of places; `blocks` and `supports` are places.
  constructor(model, at, { bars, blocks, supports }) {
    this.model = model;
    this.at = at;
    const dots = ([a, b]) => {
      const count = Math.min(Math.ceil(distance(a, b) / BAR_STEP), 200);
      return Array.from({ length: count }, (_, n) => plus(a, minus(b, a), n / count));
    };
    const discs = (places, radius) => places.map((place) => ({ place, radius }));
    this.taken = [
      ...discs(bars.flatMap(dots), 1),
      ...discs(blocks, RADIUS.block),
      ...discs(supports, RADIUS.support),
      ...discs(Object.values(at), RADIUS.joint),
    ];
  }

  take(spots, radius) {
    const room = spots.map((spot) => Math.min(radius, ...this.taken.map((disc) => distance(spot, disc.place) - disc.radius)));
    const place = spots[room.indexOf(Math.max(...room))];
    this.taken.push({ place, radius });
    return place;
  }

  besideBar(link, ends, gap) {
    const places = (names) => names.map((name) => this.at[name]);
    return beside(places(ends), middle(places(pointsOf(this.model, link))), gap);
  }

  name(name) {
    const [, letters, index] = name.match(/^(.*?)(\d*)$/s);
    const text = label(this.take(around(this.at[name], [24, 35]), RADIUS.letter), letters, "name");
    text.append(makeSvg("tspan", { dy: 5, class: "index" }, index));
    return text;
  }

  length({ link, from, to, value }) {
    const words = shown(value);
    const width = 8 * words.length + 12;
    const spots = [22, 36].flatMap((gap) => this.besideBar(link, [from, to], gap));
    const [x, y] = this.take(spots, width / 2);
    return [makeSvg("rect", { x: x - width / 2, y: y - 10, width, height: 20, rx: 5, class: "tag" }), label([x, y], words, "value")];
  }

  // A link with no bars is numbered at its block.
  number(link, block) {
    if (!link.bars.length && !block) return "";
    const spots = link.bars.length ? this.besideBar(link.number, link.bars[0], -14) : around(block, [35]);
    return label(this.take(spots, RADIUS.letter), String(link.number), "number");
  }
}
