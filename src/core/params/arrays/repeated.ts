import { pack, type Packed } from '../../percent/alphabet';
import { type ArraySyntax, type SyntaxSetting, joinList, loneElement } from './syntax';

/** Most arrays are no longer than this, so the names of that many pairs are made once. */
const READY_NAMES = 32;

/** `t=a&t=b`: a pair for each element. */
export class Repeated implements ArraySyntax {
  readonly overhead = 0;
  readonly gap = 1;
  readonly split = loneElement;
  readonly join = joinList;
  readonly #rawName: string;
  readonly #subscriptAt: (index: number) => string;
  readonly #prefixes: Packed[] = [];

  /** @param subscriptAt - what follows the name of each pair, escaped */
  constructor({ rawName }: SyntaxSetting, subscriptAt: (index: number) => string) {
    this.#rawName = rawName;
    this.#subscriptAt = subscriptAt;
  }

  prefixAt(index: number): Packed {
    return this.#prefixes[index] ?? this.#makePrefix(index);
  }

  #makePrefix(index: number): Packed {
    const prefix = pack(`&${this.#rawName}${this.#subscriptAt(index)}=`);
    if (index < READY_NAMES) this.#prefixes[index] = prefix;
    return prefix;
  }
}
