import { pack, type Packed } from '../../percent/alphabet';
import type { Subscript } from '../names/subscripts';
import { withBracketsEscaped } from '../../uri/query';
import { type ArraySyntax, type SyntaxConfig, loneElement, printList } from './syntax';

/** Most arrays are no longer than this, so the names of that many pairs are made once. */
const READY_NAMES = 32;

/** `t=a&t=b`: a pair for each element. */
export class Repeated implements ArraySyntax {
  readonly overhead = 0;
  readonly gap = 1;
  readonly repeatsName = true;
  readonly addsSubscript: boolean;
  readonly read = loneElement;
  readonly print = printList;
  readonly #rawName: string;
  readonly #subscript: Subscript | undefined;
  readonly #prefixes: Packed[] = [];

  constructor({ rawName }: SyntaxConfig, subscript: Subscript | undefined) {
    this.addsSubscript = subscript !== undefined;
    this.#rawName = rawName;
    this.#subscript = subscript;
  }

  prefixAt(index: number): Packed {
    return this.#prefixes[index] ?? this.#makePrefix(index);
  }

  #makePrefix(index: number): Packed {
    const prefix = pack(`&${this.#rawName}${withBracketsEscaped(this.#subscript?.at(index) ?? '')}=`);
    if (index < READY_NAMES) this.#prefixes[index] = prefix;
    return prefix;
  }
}
