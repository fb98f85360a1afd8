type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the type is exactly `T`: not wider, not narrower, not `any`. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...differs: Same<Actual, Expected> extends true ? [] : [never]): void;
};
