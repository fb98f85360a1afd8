/**
 * Returns its argument. V8 takes `object.key = () => …` for a method and allocates the function in the old generation,
 * where it keeps the whole request alive until a full collection. That costs a tenth of a server's throughput.
 */
export function shortLived<Helper>(helper: Helper): Helper {
  return helper;
}
