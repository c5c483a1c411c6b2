import { LOAD_STEPS } from '../../../src-main/map/load-scale.ts';

const VARIABLES = {
  ground: '--map-ground',
  abroad: '--map-abroad',
  sea: '--map-sea',
  border: '--map-border',
  fibre: '--map-fibre',
  node: '--map-node',
  switch: '--map-switch',
  bought: '--map-new',
  retired: '--map-retired',
  accent: '--accent',
  danger: '--danger',
  text: '--text',
  textMuted: '--text-muted',
};

export type Palette = Record<keyof typeof VARIABLES, string> & { load: string[] };

export const themeColour = (variable: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(variable);

/** The current theme's colours, which a canvas cannot take as CSS variables. */
export function readPalette(): Palette {
  const colours = Object.entries(VARIABLES).map(([key, name]) => [key, themeColour(name)]);
  return { ...Object.fromEntries(colours), load: LOAD_STEPS.map((_, i) => themeColour(`--load-${i}`)) };
}
