/** The few items with the least keys so far, in ascending order. Of equal keys the first stays. */
export class Least {
  readonly items: Uint32Array;
  readonly keys: Float64Array;

  constructor(count: number) {
    this.items = new Uint32Array(count);
    this.keys = new Float64Array(count).fill(Infinity);
  }

  /** What a key must be under to be taken. */
  get bound(): number {
    return this.keys[this.keys.length - 1];
  }

  offer(item: number, key: number): void {
    const { items, keys } = this;
    let at = keys.length - 1;
    if (!(key < keys[at])) return;
    for (; at > 0 && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      items[at] = items[at - 1];
    }
    keys[at] = key;
    items[at] = item;
  }
}

const LEAF_POINTS = 12;

/**
 * Finds the nearest points in three dimensions, where a sphere has neither poles nor a seam. kdbush
 * and flatbush have only two. A point with a NaN counts as the origin.
 */
export class KdTree {
  /** Each node is a range of these, split at its middle along the axis that is noted there. */
  readonly #order: Uint32Array;
  readonly #axes: Uint8Array;
  readonly #splits: Float64Array;
  readonly #points: Float64Array;
  /** The search under way: its points, and their lowest and highest coordinates. */
  #sought: Float64Array = new Float64Array(0);
  readonly #box = new Float64Array(6);

  /** point × 3. */
  constructor(points: Float64Array) {
    this.#points = points.map((value) => value || 0);
    this.#order = new Uint32Array(points.length / 3).map((_, at) => at);
    this.#axes = new Uint8Array(this.#order.length);
    this.#splits = new Float64Array(this.#order.length);
    this.#split(0, this.#order.length);
    // In the order of the leaves, so that each lies together in memory.
    this.#points = this.#points.map(
      (_, at) => points[3 * this.#order[Math.floor(at / 3)] + (at % 3)] || 0,
    );
  }

  #split(start: number, end: number): void {
    if (end - start <= LEAF_POINTS) return;
    const [points, order] = [this.#points, this.#order];
    const spans = [0, 1, 2].map((axis) => {
      let [least, most] = [Infinity, -Infinity];
      for (let at = start; at < end; at++) {
        least = Math.min(least, points[3 * order[at] + axis]);
        most = Math.max(most, points[3 * order[at] + axis]);
      }
      return most - least;
    });
    const middle = (start + end) >> 1;
    const axis = (this.#axes[middle] = spans.indexOf(Math.max(...spans)));
    // Quickselect: no point before the middle lies beyond it, and none after it falls short.
    for (let [left, right] = [start, end - 1]; left < right;) {
      const pivot = points[3 * order[middle] + axis];
      let [low, high] = [left, right];
      while (low <= high) {
        while (points[3 * order[low] + axis] < pivot) low++;
        while (points[3 * order[high] + axis] > pivot) high--;
        if (low > high) break;
        const swapped = order[low];
        order[low++] = order[high];
        order[high--] = swapped;
      }
      if (high < middle) left = low;
      if (middle < low) right = high;
    }
    this.#splits[middle] = points[3 * order[middle] + axis];
    this.#split(start, middle);
    this.#split(middle, end);
  }

  /** Fills `found` with the points nearest to any of some others, keyed by their distance. */
  search(others: Float64Array, start: number, end: number, found: Least): void {
    const box = this.#box.fill(Infinity, 0, 3).fill(-Infinity, 3);
    const length = 3 * (end - start);
    if (this.#sought.length !== length) this.#sought = new Float64Array(length);
    for (let at = 0; at < length; at++) {
      const value = (this.#sought[at] = others[3 * start + at] || 0);
      box[at % 3] = Math.min(box[at % 3], value);
      box[3 + (at % 3)] = Math.max(box[3 + (at % 3)], value);
    }
    const { keys } = found;
    keys.fill(Infinity);
    this.#visit(0, this.#order.length, found);
    for (let rank = 0; rank < keys.length; rank++) keys[rank] = Math.sqrt(keys[rank]);
  }

  #visit(start: number, end: number, found: Least): void {
    if (end - start <= LEAF_POINTS) return this.#scan(start, end, found);
    const middle = (start + end) >> 1;
    const toLower = this.#box[this.#axes[middle]] - this.#splits[middle];
    const toUpper = this.#splits[middle] - this.#box[3 + this.#axes[middle]];
    const isLowerFirst = toLower < toUpper;
    this.#visit(isLowerFirst ? start : middle, isLowerFirst ? middle : end, found);
    const beyond = isLowerFirst ? toUpper : toLower;
    if (beyond >= 0 && beyond * beyond >= found.bound) return;
    this.#visit(isLowerFirst ? middle : start, isLowerFirst ? end : middle, found);
  }

  #scan(start: number, end: number, found: Least): void {
    const points = this.#points;
    const sought = this.#sought;
    for (let point = start; point < end; point++) {
      let least = Infinity;
      for (let at = 0; at < sought.length; at += 3) {
        const x = points[3 * point] - sought[at];
        const y = points[3 * point + 1] - sought[at + 1];
        const z = points[3 * point + 2] - sought[at + 2];
        const squared = x * x + y * y + z * z;
        if (squared < least) least = squared;
      }
      found.offer(this.#order[point], least);
    }
  }
}
