import { pack, type Packed } from '../../percent/alphabet';
import { writeEscaped, writePacked } from '../../percent/writer';
import { type Format, type FormatSetting, joinList, loneElement } from './format';

/** Most arrays are no longer than this, so the names of that many pairs are made once. */
const READY_NAMES = 32;

/** `t=a&t=b`: a pair for each element. */
export class Repeated implements Format {
  readonly overhead = 0;
  readonly gap = 1;
  readonly split = loneElement;
  readonly join = joinList;
  readonly #setting: FormatSetting;
  readonly #suffixAt: (index: number) => string;
  readonly #prefixes: Packed[] = [];

  /** @param suffixAt - what follows the name of each pair, escaped */
  constructor(setting: FormatSetting, suffixAt: (index: number) => string) {
    this.#setting = setting;
    this.#suffixAt = suffixAt;
  }

  write(position: number, elements: readonly string[]): number {
    const { alphabet, charset } = this.#setting.escaping;
    for (let index = 0; index < elements.length; index++) {
      const prefix = this.#prefixes[index] ?? this.#prefixAt(index);
      position = writeEscaped(writePacked(position, prefix), elements[index]!, alphabet.table, charset);
    }
    return position;
  }

  #prefixAt(index: number): Packed {
    const prefix = pack(`&${this.#setting.rawName}${this.#suffixAt(index)}=`);
    if (index < READY_NAMES) this.#prefixes[index] = prefix;
    return prefix;
  }
}
