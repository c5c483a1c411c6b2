/** The reports' typefaces: Inter, and GNU Unifont for the scripts that Inter lacks. */
import { createRequire } from 'node:module';
import { openSync, type Font } from 'fontkit';
import { printable } from './cells.ts';

const { resolve } = createRequire(import.meta.url);

export const FONT_FILES = {
  regular: resolve('@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf'),
  bold: resolve('@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf'),
  fallback: resolve('@fontsource/unifont/files/unifont-latin-400-normal.woff'),
};

type Face = keyof typeof FONT_FILES;

const fonts: Partial<Record<Face, Font>> = {};
const fontOf = (face: Face): Font => (fonts[face] ??= openSync(FONT_FILES[face]) as Font);

export interface TextRun {
  text: string;
  fallback: boolean;
}

/** Cuts printable text where the typeface changes. */
export function runsOf(given: string): TextRun[] {
  const text = printable(given).normalize('NFC');
  if (/^[ -~]*$/.test(text)) return [{ text, fallback: false }];
  const runs: TextRun[] = [];
  for (const character of text) {
    const last = runs.at(-1);
    const fallback = !fontOf('regular').hasGlyphForCodePoint(character.codePointAt(0) as number);
    if (last && last.fallback === fallback) last.text += character;
    else runs.push({ text: character, fallback });
  }
  return runs;
}

const advances = { regular: new Map<string, number>(), bold: new Map<string, number>() };

/** Without kerning, which only narrows. */
export function textWidth(text: string, size: number, bold = false): number {
  const face = bold ? 'bold' : 'regular';
  let ems = 0;
  for (const character of text) {
    let advance = advances[face].get(character);
    if (advance === undefined) {
      const [font, code] = [fontOf(face), character.codePointAt(0) as number];
      advance = font.hasGlyphForCodePoint(code) ? font.glyphForCodePoint(code).advanceWidth / font.unitsPerEm : 1;
      advances[face].set(character, advance);
    }
    ems += advance;
  }
  return ems * size;
}

/** Ends in an ellipsis if it is wider than `width`. */
export function shortened(text: string, width: number, size: number, bold = false): string {
  if (textWidth(text, size, bold) <= width) return text;
  let kept = '';
  for (const character of text) {
    if (textWidth(`${kept}${character}…`, size, bold) > width) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}
