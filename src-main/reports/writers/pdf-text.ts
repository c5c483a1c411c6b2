import type { ContentText } from 'pdfmake/interfaces.js';
import { abridged } from '../cells.ts';
import { runsOf } from '../fonts.ts';

/** pdfmake hands these on to fontkit, which can also switch a feature off. */
const features = (switches: Record<string, boolean>): ContentText['fontFeatures'] => switches as never;

export const FIGURES = features({ calt: false, tnum: true });
const AS_TYPED = features({ calt: false });
/** Inter would draw "->" as an arrow, and the x of "2x4" as a multiplication sign. */
const RESHAPED = /[-<=>]{2}|\d ?[x*] ?\d/;
/** A flag or a unit, which a line would otherwise break at its hyphen or slash. */
const UNBROKEN = /(--[a-z-]+|Mbit\/s)/;

/** pdfmake takes minutes to break a word of thousands of letters, and drops a block that is higher than a page. */
const MAX_CHARACTERS = { word: 100, text: 2000 };

/** As much of a text as a PDF shows. */
export const fitForPdf = (text: string): string =>
  abridged(
    text.replace(/\S+/g, (word) => abridged(word, MAX_CHARACTERS.word)),
    MAX_CHARACTERS.text,
  );

/** Text in the typefaces that it needs. */
export function inline(text: string): ContentText['text'] {
  const parts = runsOf(fitForPdf(text)).flatMap((run): ContentText[] =>
    run.fallback
      ? [{ text: run.text, font: 'Fallback' }]
      : run.text.split(UNBROKEN).map((part, i) => ({
          text: part,
          noWrap: i % 2 === 1,
          fontFeatures: RESHAPED.test(part) ? AS_TYPED : undefined,
        })),
  );
  return parts.length === 1 && !parts[0].font && !parts[0].fontFeatures ? parts[0].text : parts;
}
