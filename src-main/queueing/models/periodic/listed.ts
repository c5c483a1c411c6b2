/** A distribution that is written out level by level, in the form that the shared measures read. */
import type { LevelSums, Stationary } from '../../chain.ts';

/** `weights` holds level 0 by phase, then level 1, and so on. Each is divided by `whole`. */
export function listed(weights: Float64Array, phases: number, whole = 1): Stationary {
  const last = weights.length / phases - 1;
  const sum = (from: number, to: number, origin = 0): LevelSums => {
    const [mass, first, second] = [0, 1, 2].map(() => new Float64Array(phases));
    for (let level = Math.max(from, 0); level <= Math.min(to, last); level++)
      for (let phase = 0; phase < phases; phase++) {
        const p = Math.max(weights[level * phases + phase], 0) / whole;
        mass[phase] += p;
        first[phase] += p * Math.abs(level - origin);
        second[phase] += p * (level - origin) ** 2;
      }
    return { mass, first, second };
  };
  return { phases, sum, level: (level) => sum(level, level).mass };
}
