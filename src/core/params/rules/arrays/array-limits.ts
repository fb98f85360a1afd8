import type { ArraySyntax } from '../../formats/syntax';
import type { CompiledRule } from '../rule';

/** What the helpers in this folder know of an array rule. The style and the width are those of each element. */
export interface ArrayLimits extends Pick<
  CompiledRule,
  'name' | 'style' | 'width' | 'meter' | 'overflow' | 'fitsAsWritten'
> {
  readonly syntax: ArraySyntax;
  readonly arrayWidth: number;
  readonly maxItems: number;
}

/** What is left of an array's width and of its `maxItems`. */
export class ArrayCapacity {
  private width: number;
  private items: number;
  private isEmpty = true;

  constructor(width: number, items: number) {
    this.width = width;
    this.items = items;
  }

  /** An element need not be measured further than this. */
  get widthLeft(): number {
    return this.width;
  }

  /** Counts an element that stands `gap` after the last, and says whether it fits. */
  take(width: number, gap: number, isItem = true): boolean {
    this.width -= this.isEmpty ? width : gap + width;
    this.isEmpty = false;
    if (isItem) this.items--;
    return this.width >= 0 && this.items >= 0;
  }
}

/** The capacity of an array that has no element yet. */
export function capacityOf({ arrayWidth, syntax, maxItems }: ArrayLimits): ArrayCapacity {
  return new ArrayCapacity(arrayWidth - syntax.overhead, maxItems);
}
