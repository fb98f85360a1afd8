// Two names collide if a receiver might take them for one field: `AMOUNT[]`, `amount[x]` and `[amount]` all collide
// with `amount`, but `f[color]` does not collide with `f[size]`.

/** Names that agree this deep count as colliding, which bounds the work for a name of thousands of brackets. */
const MOST_PARTS = 32;

interface Node<Item> {
  readonly items: Item[];
  children: Map<string, Node<Item>> | undefined;
}

/** Items by name, found by the names that collide with theirs. */
export class NameIndex<Item> {
  readonly #root: Node<Item> = { items: [], children: undefined };

  add(name: string, item: Item): void {
    let node = this.#root;
    for (const part of partsOf(name)) {
      const children = (node.children ??= new Map<string, Node<Item>>());
      node = children.get(part) ?? children.set(part, { items: [], children: undefined }).get(part)!;
    }
    node.items.push(item);
  }

  /** One of the items whose name collides with this one. */
  find(name: string): Item | undefined {
    let node: Node<Item> | undefined = this.#root;
    for (const part of partsOf(name)) {
      node = node.children?.get(part);
      if (!node || node.items.length > 0) return node?.items[0];
    }
    while (node.items.length === 0) node = node.children!.values().next().value!;
    return node.items[0];
  }

  /** All the items whose name collides with one of these. Each is visited once, however often a name repeats. */
  findAll(names: Iterable<string>): Item[] {
    /** For each node that has been reached: whether all that is under it has been too. */
    let reached: Map<Node<Item>, boolean> | undefined;
    const reachAll = (node: Node<Item>): void => {
      if (reached!.get(node)) return;
      reached!.set(node, true);
      node.children?.forEach(reachAll);
    };
    for (const name of names) {
      let node: Node<Item> | undefined = this.#root;
      for (const part of partsOf(name)) {
        node = node.children?.get(part);
        if (!node) break;
        if (!(reached ??= new Map()).has(node)) reached.set(node, false);
      }
      if (node) reachAll(node);
    }
    return reached ? [...reached.keys()].flatMap(({ items }) => items) : [];
  }
}

/** In lower case, and without the subscripts that are empty or numeric. */
function partsOf(name: string): string[] {
  const lowerCase = name.toLowerCase();
  if (!lowerCase.includes('[') && !lowerCase.includes(']')) return [lowerCase];
  const parts: string[] = [];
  for (const [part] of lowerCase.matchAll(/[^[\]]+/g)) {
    if ((parts.length === 0 || /\D/.test(part)) && parts.push(part) === MOST_PARTS) break;
  }
  return parts.length > 0 ? parts : [''];
}
