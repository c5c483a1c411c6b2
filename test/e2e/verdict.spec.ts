import { expect } from '@playwright/test';
import { test } from './support/test.ts';
import { example } from './support/window.ts';

test('service rates overrun the ports, the verdict says so, and one click makes the plan ready', async ({
  app,
  page,
}) => {
  const scenario = example('small-1');
  const [from, to] = scenario.users
    .filter(({ rate, ports = 1 }) => rate === 'STM-1' && ports === 1)
    .map(({ id }) => id);
  await app.import({ ...scenario, demands: [{ from, to, mbps: 35, count: 4 }] });
  await app.design();
  const verdict = app.inspector.getByRole('region', { name: 'Verdict' });
  await expect(verdict.getByRole('heading')).toHaveText('Ready');

  await app.tab('Traffic').click();
  await page.getByLabel('Bandwidths are').selectOption({ label: 'Data over AAL5' });
  await app.button('Design').click();
  await expect(app.status).toContainText('Not ready');
  await expect(app.status).not.toContainText('optimal');
  await app.tab('Network').click();
  await expect(verdict).toContainText('2 users have up to 4 % more traffic');
  await app.button('Give these users the ports they need').click();
  await expect(verdict.getByRole('heading')).toHaveText('Ready');
  await expect(app.status).toContainText('optimal');
});

test('a stale plan keeps the prices it was designed at', async ({ app, page, backend }) => {
  await app.choose('Examples', 'Small network');
  await app.design();
  const equipment = app.inspector.getByRole('region', { name: 'Equipment' });
  const before = await equipment.textContent();
  const scenario = { ...example('small-1'), cost: { perHop: 1000, perKm: 1000 } };
  await page.request.put(new URL('/api/scenarios/1', backend.url).href, { data: { revision: 1, scenario } });
  await expect(app.inspector).toContainText('Total cost as designed');
  await expect(app.inspector).not.toContainText('optimal');
  expect(await equipment.textContent()).toBe(before);
});

test('a demand gets a propagation limit of its own, and Performance offers ports for an overloaded line', async ({
  app,
}) => {
  // By hand: U1 and U9 are 161.3 km apart, which takes 0.81 ms, and 160 Mbit/s overrun an STM-1 port.
  const demands = [{ from: 'U1', to: 'U9', mbps: 40, count: 4 }];
  await app.import({ ...example('small-1'), demands, design: { maxPropagationMs: 0.5 } });
  await app.start();
  const limit = app.inspector.getByRole('textbox', { name: 'Propagation limit' });
  await limit.fill('2');
  await limit.press('Enter');
  await app.button('Design').click();
  await expect(app.status).toContainText('Not ready');
  await app.tab('Performance').click();
  await app.button('Add the missing ports').click();
  await expect(app.status).toContainText('optimal');
});

test('a remedy that has failed is not offered again, and Compare says that the plans are not ready', async ({
  app,
  page,
}) => {
  // By hand: the 161.3 km from U1 to U9 take 0.81 ms, so no plan meets 0.01 ms.
  const onOff = { peakMbps: 10, meanMbps: 1, burstMs: 1, loss: 1e-6, delayMs: 0.01 };
  await app.import({ ...example('small-1'), demands: [{ from: 'U1', to: 'U9', onOff }] });
  await app.design();
  await app.button('Redesign to meet the targets').click();
  await expect(app.inspector).toContainText('Designing to target did not help.');
  await app.tab('Compare').click();
  await expect(page.getByText(/plan 1” is not ready\. 1 demand misses.*plan 2” is not ready/)).toBeVisible();
});
