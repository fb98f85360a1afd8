import type { Escaping } from '../../percent/encode';
import { writeEscaped, writePacked } from '../../percent/writer';
import type { ArraySyntax } from './syntax';

/** Writes the pair or pairs of a list, each after an `&`. */
export function writeList(
  position: number,
  elements: readonly string[],
  syntax: ArraySyntax,
  escaping: Escaping,
): number {
  // A list with no elements is written as one with an empty element is.
  for (let index = 0; index < Math.max(elements.length, 1); index++) {
    position = writePacked(position, syntax.prefixAt(index));
    position = writeEscaped(position, elements[index] ?? '', escaping.alphabet.table, escaping.charset);
  }
  return closeList(position, syntax);
}

export function closeList(position: number, { suffix }: ArraySyntax): number {
  return suffix ? writePacked(position, suffix) : position;
}
