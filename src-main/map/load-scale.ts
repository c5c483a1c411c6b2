/**
 * The classes of load, in the window and in reports. Two blues mean room to spare, and yellow and amber rise toward
 * full. A good design fills its trunks, so red is kept for more than full. Lightness changes within each run, so that
 * the classes stay apart without red-green vision.
 */

/** The lower end of each class. The last allows for rounding, as the checker does. */
export const LOAD_STEPS = [0, 0.5, 0.85, 0.95, 1 + 1e-6];

/** On white. The window's themes have them as --load-0 to --load-4. */
export const LOAD_COLOURS = ['#86bcdc', '#3a87b0', '#e9bd3f', '#cc8514', '#b50d22'];

export function loadClass(load: number): number {
  return LOAD_STEPS.findLastIndex((step) => load >= step);
}
