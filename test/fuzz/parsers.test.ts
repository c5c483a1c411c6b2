/**
 * Whatever a parser is given, it answers with a sound result or an InputError. For a long campaign, which also finds
 * quadratic time: FUZZ_CASES=20000 FUZZ_SEED=2 FUZZ_MS=1500 npx vitest run test/fuzz
 */
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { InputError } from '../../src-main/model/diagnostic.ts';
import { pick, seededRandom } from '../../src-main/support/random.ts';
import { TARGETS } from './targets.ts';

const { FUZZ_CASES = 40, FUZZ_SEED = 1, FUZZ_MS = 60_000 } = process.env;
const LONGEST_LINE = 2000;

/** The input, with long runs cut short. */
const shown = (input) =>
  JSON.stringify(
    String(input)
      .replace(/(.{1,120}?)\1{200,}/s, '«$1…»')
      .slice(0, 600),
  );

/** Parsers do their work before they first yield, so a time limit on the call ends a hang. */
async function faultOf(read) {
  try {
    await runInNewContext('read()', { read }, { timeout: Number(FUZZ_MS) });
  } catch (error) {
    if (!(error instanceof InputError)) return String(error.stack).split('\n', 3).join(' ').slice(0, 400);
    const unclear = error.message.split('\n').find((line) => line.length > LONGEST_LINE);
    if (!error.message || unclear)
      return `Unclear message: ${unclear?.replace(/(.{1,120}?)\1{20,}/gs, '…').slice(0, 200)}`;
  }
}

test.each(Object.keys(TARGETS))('%s', { timeout: 0 }, async (name) => {
  const { samples, mutate, read } = TARGETS[name];
  const faults = new Map();
  for (let n = 0; n < Number(FUZZ_CASES) && faults.size < 6; n++) {
    const random = seededRandom(Number(FUZZ_SEED) * 1e6 + n);
    const input = mutate(random, pick(random, samples));
    const fault = await faultOf(() => read(input, random));
    const kind = fault?.includes('timed out') ? n : fault?.slice(0, 60);
    if (fault && !faults.has(kind)) faults.set(kind, `Case ${n}: ${fault} for ${shown(input)}`);
  }
  expect(faults.size, [...faults.values()].join('\n')).toBe(0);
});
