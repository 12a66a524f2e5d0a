// Undo and redo over whole states. Steps in a row with the same `merge` key are one.
const MOST_STEPS = 300;

export class History {
  past = [];
  future = [];
  merge = undefined;

  record(before, merge) {
    if (merge === undefined || merge !== this.merge) this.past.push(before);
    this.past = this.past.slice(-MOST_STEPS);
    this.future = [];
    this.merge = merge;
  }

  undo(present) {
    return this.#move(this.past, this.future, present);
  }

  redo(present) {
    return this.#move(this.future, this.past, present);
  }

  #move(from, to, present) {
    if (!from.length) return present;
    this.merge = undefined;
    to.push(present);
    return from.pop();
  }
}
