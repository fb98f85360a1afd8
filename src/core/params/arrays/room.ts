/** What is left of an array's width and of its `maxItems`. All that fits an array counts with this. */
export class ArrayRoom {
  private width: number;
  private items: number;
  private isEmpty = true;

  constructor(width: number, items: number) {
    this.width = width;
    this.items = items;
  }

  /** An element need be measured no further than this. */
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
