import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText } from '../../src-main/formats/decode.ts';

const TEXT = 'NODES (\n  Győr\n  Łódź\n)\n';

test.each(['utf-8', 'utf-16le', 'utf-16be'])('%s reads the same with and without a byte-order mark', (encoding) => {
  for (const addBOM of [true, false])
    expect(decodeText(iconv.encode(TEXT, encoding, { addBOM }))).toEqual({ text: TEXT });
});

test.each(['\r\n', '\r', '\r\r\n'])('%j is a line end', (end) => {
  expect(decodeText(Buffer.from(TEXT.replaceAll('\n', end))).text).toBe(TEXT);
});

test.each([
  ['windows-1252', 'Köln München Orléans Århus'],
  ['windows-1250', 'Łódź Gdańsk Białystok Wrocław'],
  ['windows-1251', 'Москва Казань Самара'],
  ['shift_jis', 'とうきょう おおさか なごや さっぽろ'],
])('place names in %s are recovered, and the guess is reported', (encoding, names) => {
  const text = `NODES (\n${names}\n)`;
  const decoded = decodeText(iconv.encode(text, encoding));
  expect(decoded.text).toBe(text);
  expect(decoded.guessedEncoding.toLowerCase()).toBe(encoding);
});
