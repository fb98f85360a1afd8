import { Options } from '../options';
import type { Policy } from './policy';
import { readWidth } from './rule';
import type { Change, ChangeKind, ChangeListener } from './types';

/** Hands a change to a listener. The middleware has its own way, which survives a listener that fails. */
export type Deliver = (listener: ChangeListener, change: Change) => void;

const deliverPlainly: Deliver = (listener, change) => {
  listener(change);
};

/** One call of an encoder: the limits that it works under, and the losses that it has caused so far. */
export class Call {
  readonly policy: Policy;
  readonly maxLength: number;
  /** `undefined` when nobody listens, which spares the work that serves only the report. */
  readonly changes: Change[] | undefined;
  readonly #onChange: ChangeListener | undefined;

  constructor(policy: Policy, onChange?: ChangeListener, maxLength: number = policy.maxLength) {
    this.policy = policy;
    this.maxLength = maxLength;
    this.changes = onChange || policy.onChange ? [] : undefined;
    this.#onChange = onChange;
  }

  static withOptions(policy: Policy, options: unknown): Call {
    if (options === undefined) return new Call(policy);
    const given = new Options(options, ['maxLength', 'onChange'], 'the options of a call');
    return new Call(policy, given.callback('onChange'), readWidth(given, 'maxLength', policy.maxLength));
  }

  note(kind: ChangeKind, field?: string): void {
    const { changes } = this;
    if (!changes) return;
    const last = changes.at(-1);
    if (last?.kind === kind && last.field === field) return;
    changes.push(field === undefined ? { kind } : { kind, field });
  }

  /** A point to `forget` back to, when work that was tried is not kept. */
  mark(): number {
    return this.changes?.length ?? 0;
  }

  forget(mark: number): void {
    this.changes?.splice(mark);
  }

  /** Reports once the result stands, so a listener may call the encoder again and a failed call reports nothing. */
  report<Result>(result: Result, deliver: Deliver = deliverPlainly): Result {
    if (!this.changes?.length) return result;
    const distinct = new Map(this.changes.map((change) => [`${change.kind} ${change.field}`, change]));
    for (const change of distinct.values()) {
      if (this.policy.onChange) deliver(this.policy.onChange, change);
      if (this.#onChange) deliver(this.#onChange, change);
    }
    return result;
  }
}
