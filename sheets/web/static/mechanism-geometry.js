// Plane vectors, and the scale between the task's units and the picture's pixels.
const MARGIN = 62; // pixels, for labels and supports
const NOTICE = 28; // pixels at the top, for the notice of a crank that cannot turn fully
const GRID_PIXELS = 3; // the least step of a drag, so that a hand can hit a round number

export const plus = (a, b, times = 1) => [a[0] + b[0] * times, a[1] + b[1] * times];
export const minus = (a, b) => plus(a, b, -1);
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const distance = (a, b) => Math.hypot(...minus(a, b));
export const normal = ([x, y]) => [-y, x];
export const heading = (degrees) => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
export const bearing = (from, to) => (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
export const middle = (places) => places.reduce((sum, place) => plus(sum, place, 1 / places.length), [0, 0]);
export const snap = (value, step) => Number((Math.round(value / step) * step).toPrecision(12));

// How far along a segment, from 0 to 1, its point nearest to `place` lies.
export function shareAlong([a, b], place) {
  const span = minus(b, a);
  return Math.min(Math.max(dot(minus(place, a), span) / (dot(span, span) || 1), 0), 1);
}

export const gapTo = ([a, b], place) => distance(place, plus(a, minus(b, a), shareAlong([a, b], place)));

export function gapBetween(one, other) {
  const parts = ([a, b], [c, d]) => dot(normal(minus(b, a)), minus(c, a)) * dot(normal(minus(b, a)), minus(d, a)) < 0;
  if (parts(one, other) && parts(other, one)) return 0;
  return Math.min(...one.map((end) => gapTo(other, end)), ...other.map((end) => gapTo(one, end)));
}

export function roundStep(least) {
  const decade = 10 ** Math.floor(Math.log10(least));
  return [1, 5, 10].map((factor) => factor * decade).find((step) => step >= least);
}

export function workingPose(model) {
  const points = Object.fromEntries(Object.entries(model.points).map(([name, point]) => [name, point.at]));
  return { points, guides: model.guides };
}

// Fits the whole motion, so that nothing leaves the picture when it plays.
export function framing(model, width, height) {
  const poses = [workingPose(model), ...(model.frames ?? [])];
  const places = poses.flatMap((pose) => Object.values(pose.points));
  for (const { wheel } of model.links.filter((link) => link.wheel)) {
    places.push(plus(wheel.at, [1, 1], wheel.radius), plus(wheel.at, [1, 1], -wheel.radius));
  }
  const low = [0, 1].map((axis) => Math.min(...places.map((place) => place[axis])));
  const high = [0, 1].map((axis) => Math.max(...places.map((place) => place[axis])));
  const [wide, tall] = minus(high, low);
  const room = (pixels) => Math.max(pixels - 2 * MARGIN, MARGIN);
  const top = model.reach ? NOTICE : 0;
  const scale = 1 / (Math.max(wide / room(width), tall / room(height - top)) || 1);
  return { scale, centre: plus(middle([low, high]), [0, top / 2 / scale]), top };
}

export function viewOf({ scale, centre: [x0, y0], top = 0 }, [width, height]) {
  return {
    scale,
    inset: ([x, y]) => Math.min(x, width - x, y - top, height - y),
    step: roundStep(GRID_PIXELS / scale),
    toScreen: ([x, y]) => [width / 2 + (x - x0) * scale, height / 2 - (y - y0) * scale],
    toWorld: ([x, y]) => [x0 + (x - width / 2) / scale, y0 - (y - height / 2) / scale],
  };
}
