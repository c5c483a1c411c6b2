import { expect, test } from 'vitest';
import { tradeOffText } from '../../src-main/wording/comparison.ts';

const planOf = (total, share, downMinutesPerYear, more = {}) => ({
  currency: 'EUR',
  figures: { valid: true, cost: { total } },
  failures: { worstCut: share ? { share } : null, downMinutesPerYear },
  ...more,
});
const [bare, safe] = [planOf(200, 0.568, 287.3), planOf(500, 0, 14.5)];
const textOf = (base, plan) => tradeOffText(base, plan, ['plan A', 'Plan B'], (cost) => `${cost} EUR`);

test('a comparison says what the extra cost buys', () => {
  expect(textOf(bare, safe)).toBe(
    'Plan B costs 300 EUR more than plan A (+150 %). Its worst fibre cut loses none of the traffic, against 56.8 %. Its mean downtime is 14.5 minutes a year, against 287.3.',
  );
  expect(textOf(safe, bare)).toContain('300 EUR less than plan A (−60 %).');
  expect(textOf(bare, bare)).toBe('Plan B costs the same as plan A.');
});

test('no price is put on an invalid plan, or across currencies', () => {
  const others = [{ currency: 'USD' }, { figures: { valid: false, cost: { total: 1 } } }, { inService: true }];
  for (const more of others) expect(textOf(bare, { ...safe, ...more })).toBeUndefined();
});
