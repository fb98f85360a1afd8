/** The greatest number that passes a test, given one that does and a greater one that does not. */
export function binarySearchMax(passes: number, fails: number, test: (candidate: number) => boolean): number {
  while (fails - passes > 1) {
    const middle = (passes + fails) >> 1;
    if (test(middle)) passes = middle;
    else fails = middle;
  }
  return passes;
}
