// Which part of the plane the picture shows. It follows the whole motion until the user zooms or pans.
import { framing, minus, plus, viewOf } from "./mechanism-geometry.js";

const LEAST_ZOOM = 0.2, MOST_ZOOM = 40; // of the scale that shows everything

export class Camera {
  whole = null;
  chosen = null;

  // `held` keeps the present view, so that nothing slips from under a drag.
  frame(model, width, height, held) {
    this.size = [width, height];
    if (!held || !this.whole) this.whole = framing(model, width, height);
  }

  get view() {
    return viewOf(this.chosen ?? this.whole, this.size);
  }

  fit() {
    this.chosen = null;
  }

  pan([right, down]) {
    const { scale, centre } = this.chosen ?? this.whole;
    this.chosen = { scale, centre: plus(centre, [-right, down], 1 / scale) };
  }

  // What lies under `pixel` stays there.
  magnify(factor, pixel = plus([0, 0], this.size, 0.5)) {
    const before = this.chosen ?? this.whole;
    const scale = Math.min(Math.max(before.scale * factor, LEAST_ZOOM * this.whole.scale), MOST_ZOOM * this.whole.scale);
    const anchor = this.view.toWorld(pixel);
    this.chosen = { scale, centre: plus(anchor, minus(before.centre, anchor), before.scale / scale) };
  }
}
