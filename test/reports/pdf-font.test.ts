import { openSync } from 'fontkit';
import { expect, test } from 'vitest';
import { FONT_FILES } from '../../src-main/reports/fonts.ts';
import { pdfFont } from '../../src-main/reports/writers/pdf-font.ts';

test.each([undefined, { calt: false, tnum: true }])(
  'words are set as fontkit sets them whole, with features %o',
  (features) => {
    const [own, plain] = [pdfFont(FONT_FILES.regular), openSync(FONT_FILES.regular)];
    const set = (font, word) => {
      const { glyphs, positions, advanceWidth } = font.layout(word, features && { ...features });
      return [glyphs.map(({ id }) => id), positions.map((position) => ({ ...position })), advanceWidth];
    };
    for (const word of ['AVATAR ', 'T174', '1,471.7', 'office', 'N12-N7', '2x4', 'Győr', 'Ty. ', 'A'])
      expect(set(own, word), word).toEqual(set(plain, word));
  },
);
