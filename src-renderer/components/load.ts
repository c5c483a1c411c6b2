import { loadClass } from '../../src-main/map/load-scale.ts';

/** Allows for rounding, as the checker does. */
export const exceeds = (used: number, room: number): boolean => used > room * (1 + 1e-6);

export function loadColour(load: number): string {
  return `var(--load-${loadClass(load)})`;
}
