/**
 * The classes of load, in the window and in reports. Two blues mean room to spare; amber, orange and red rise toward
 * full. Lightness falls within each run, so that the classes stay apart without red-green vision.
 */

/** The lower end of each class. */
export const LOAD_STEPS = [0, 0.5, 0.7, 0.85, 0.95];

/** On white. The window's themes have them as --load-0 to --load-4. */
export const LOAD_COLOURS = ['#86bcdc', '#3a87b0', '#e8ac1c', '#e2620e', '#b50d22'];

export function loadClass(load: number): number {
  return LOAD_STEPS.findLastIndex((step) => load >= step);
}
