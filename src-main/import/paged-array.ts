const PAGE_BITS = 16;
const PAGE_MASK = 2 ** PAGE_BITS - 1;

type Page = Float32Array | Float64Array | Uint32Array;

/** A list of numbers that grows without copying, so that it never needs twice its size. */
export class PagedArray {
  length = 0;
  readonly #pages: Page[] = [];
  readonly #kind: new (length: number) => Page;

  constructor(kind: new (length: number) => Page) {
    this.#kind = kind;
  }

  push(value: number): void {
    const at = this.length++;
    if ((at & PAGE_MASK) === 0) this.#pages.push(new this.#kind(PAGE_MASK + 1));
    this.set(at, value);
  }

  get(at: number): number {
    return this.#pages[at >>> PAGE_BITS][at & PAGE_MASK];
  }

  set(at: number, value: number): void {
    this.#pages[at >>> PAGE_BITS][at & PAGE_MASK] = value;
  }
}
