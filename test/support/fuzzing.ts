/** `FUZZ=100` makes the seeded property tests run a hundred times as long, and `SEED` picks other inputs. */
export function fuzzing(runs: number, seed = 1): { numRuns: number; seed: number } {
  return { numRuns: runs * Number(process.env.FUZZ ?? 1), seed: Number(process.env.SEED ?? seed) };
}
