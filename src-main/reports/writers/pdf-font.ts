/**
 * Typefaces for the PDF. A large report has tens of thousands of names and figures, and shaping each through Inter's tables of
 * substitutions would take longer than all else. Letters and digits only kern in pairs, so they are set from pairs.
 */
import { openSync, type Font, type Glyph, type GlyphPosition } from 'fontkit';
import { sum } from '../../support/numbers.ts';
import { memo } from '../../support/collections.ts';

/** A word that no substitution by context touches. Inter does reshape the x of "2x4", and signs between capitals. */
const PLAIN = /^(?!.*\d[xX]\d)[A-Za-z0-9,.]+ ?$/;

type Features = Record<string, boolean> | undefined;

interface Placed {
  glyph: Glyph;
  position: GlyphPosition;
}

/** A font for pdfkit, which takes an open one as well as a file. */
export function pdfFont(file: string): Font {
  const font = openSync(file) as Font;
  const shape = font.layout.bind(font);
  const known = new Map<string, Placed[]>();
  const layout = (text: string, features: Features): object => {
    const key = JSON.stringify(features);
    const shaped = (part: string): Placed[] =>
      memo(known, `${key} ${part}`, () => {
        // fontkit adds to the features that it is given.
        const { glyphs, positions } = shape(part, features && { ...features });
        return glyphs.map((glyph, i) => ({ glyph, position: positions[i] }));
      });
    const placed = PLAIN.test(text) ? [...text].map((_, i) => shaped(text.slice(i, i + 2))[0]) : shaped(text);
    // pdfkit scales the positions in place.
    const positions = placed.map(({ position }) => ({ ...position }));
    return {
      glyphs: placed.map(({ glyph }) => glyph),
      positions,
      get advanceWidth(): number {
        return sum(positions, ({ xAdvance }) => xAdvance);
      },
    };
  };
  return Object.assign(font, { layout });
}
