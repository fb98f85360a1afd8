/** An encoder's own options, and those of a few callers that share it. */
const FEW = 8;

/**
 * The checks that a rule must pass before it is added to an encoder. A program may wrap one encoder in `createLinks`
 * again and again, so all but the first few are held weakly. A `WeakRef` keeps its target until the running job ends,
 * so a check must hold little.
 */
export class RuleChecks<Check extends object> {
  readonly #first: Check[] = [];
  #others: WeakRef<Check>[] = [];
  #pruneAt = FEW;

  get all(): Check[] {
    return [...this.#first, ...this.#others.flatMap((check) => check.deref() ?? [])];
  }

  /** The caller must keep `check` for as long as it applies. */
  add(check: Check): void {
    if (this.#first.length < FEW) this.#first.push(check);
    else if (this.#others.push(new WeakRef(check)) === this.#pruneAt) {
      this.#others = this.#others.filter((each) => each.deref());
      this.#pruneAt = 2 * this.#others.length + FEW;
    }
  }
}
