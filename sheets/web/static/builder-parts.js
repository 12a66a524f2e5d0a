// What can be added. `numbers` maps a value's name to its word; a picture is 100 by 60, and `hangs` marks where it is attached.
import { makeSvg } from "./dom.js";

const PIVOT = { x: "pivotX", y: "pivotY" };
const GUIDE = { angle: "guideAngle", x: "guideX", y: "guideY" };

export const GROUPS = [
  { kind: "RRR", picks: ["point", "second"], numbers: { ...PIVOT, l1: "rod", l2: "rocker" },
    bars: "M14 36L62 10L82 44", ground: "M82 44l-6 11h12z", joints: [[62, 10], [82, 44]], hangs: [[14, 36]] },
  { kind: "RRP", picks: ["point"], numbers: { l1: "rod", ...GUIDE },
    bars: "M14 12L70 42", ground: "M42 42H97", blocks: [[70, 42, 0]], joints: [[70, 42]], hangs: [[14, 12]] },
  { kind: "RPR", picks: ["point"], numbers: { l2: "slotted", ...PIVOT },
    bars: "M28 46L82 6", ground: "M28 46l-6 11h12z", blocks: [[62, 21, -37]], joints: [[28, 46]], hangs: [[62, 21]] },
  { kind: "rocking-block", picks: ["point"], numbers: { l1: "stem", ...PIVOT },
    bars: "M12 12L92 44", ground: "M64 33l-7 21h14z", blocks: [[64, 33, 22]], joints: [[64, 33]], hangs: [[12, 12]] },
  { kind: "PRP", picks: ["link"], numbers: GUIDE,
    bars: "M42 22H80", carrier: "M26 56L52 2", ground: "M62 22H99", blocks: [[42, 22, -64], [82, 22, 0]], joints: [[42, 22]] },
  { kind: "RPP", picks: ["point"], numbers: { slot: "slot", ...GUIDE },
    bars: "M28 4V56M28 44H74", ground: "M50 44H98", blocks: [[28, 22, 90], [74, 44, 0]], hangs: [[28, 22]] },
];

export const POINTS = [
  { kind: "distances", picks: ["link", "from", "to", "side"], numbers: { d1: "d1", d2: "d2" },
    bars: "M16 48L58 12L84 48", carrier: "M16 48H84", joints: [[58, 12]], hangs: [[16, 48], [84, 48]] },
  { kind: "polar", picks: ["link", "from"], numbers: { length: "length", angle: "angle" },
    bars: "M16 48L64 12", carrier: "M16 48H84", ground: "M44 48A28 28 0 0 0 38 31", joints: [[64, 12]], hangs: [[16, 48]] },
];

export function picture({ bars, carrier = "", ground = "", blocks = [], joints = [], hangs = [] }) {
  const block = ([x, y, turn]) => makeSvg("rect", { x: -11, y: -7, width: 22, height: 14, transform: `translate(${x} ${y}) rotate(${turn})` });
  return makeSvg(
    "svg",
    { viewBox: "0 0 100 60", "aria-hidden": "true" },
    makeSvg("path", { d: ground, class: "ground" }),
    makeSvg("path", { d: carrier, class: "carrier" }),
    makeSvg("path", { d: bars }),
    ...blocks.map(block),
    ...joints.map(([cx, cy]) => makeSvg("circle", { cx, cy, r: 3.5 })),
    ...hangs.map(([cx, cy]) => makeSvg("circle", { cx, cy, r: 4, class: "hangs" })),
  );
}
