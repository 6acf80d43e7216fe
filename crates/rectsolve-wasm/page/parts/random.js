/**
 * Seeded numbers for made-up data, from a linear congruential generator.
 * @param {number} seed
 */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  /** Above 0 and below 1. */
  const uniform = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 0.5) / 2 ** 32;
  };
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
    /** @type {<T>(choices: ArrayLike<T>) => T} */
    pick: (choices) => /** @type {never} */ (choices[Math.floor(uniform() * choices.length)]),
  };
}
