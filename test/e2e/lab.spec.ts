import { expect } from '@playwright/test';
import { QUEUE_MODEL_NAMES } from '../../src-main/model/queues/parse.ts';
import { LabWindow } from './support/lab.ts';
import { test } from './support/test.ts';

const steps = (values) => values.slice(1).map((value, n) => value - values[n]);

test('the lab opens without a scenario, and reproduces the figures of Chakka and Do and of Kim', async ({ app }) => {
  const { page } = app;
  const lab = new LabWindow(page);
  const points = page.getByRole('table', { name: 'Points' }).locator('tbody tr');
  await lab.button('Queue lab').click();
  await expect(page.getByRole('article')).toHaveCount(QUEUE_MODEL_NAMES.length);

  // Chakka and Do, 6.2: loss against capacity "is asymptotic to zero", and on a log axis "has different slopes".
  await lab.startFrom('Chakka and Do, Figure 2');
  await lab.ended('Run sweep', points.nth(15));
  const rows = await lab.csv('Sweep');
  const [capacities, losses] = [rows.map((row) => row.capacity), rows.map((row) => row.lossProbability)];
  const slopes = steps(losses.map(Math.log10)).map((step, n) => step / steps(capacities)[n]);
  expect(Math.max(...slopes)).toBeLessThan(0);
  expect(losses.at(-1)).toBeLessThan(losses[0] / 100);
  expect(slopes[0] / slopes.at(-1)).toBeGreaterThan(10);
  expect(slopes.at(-2) / slopes.at(-1)).toBeCloseTo(1, 1);
  // The plot shows the same: its dots sink all the way, and lie on one line at the end.
  const dots = await page
    .getByRole('figure')
    .locator('[aria-label=dot] circle')
    .evaluateAll((all) => all.map((dot) => ['cx', 'cy'].map((name) => Number(dot.getAttribute(name)))));
  const drawn = steps(dots.map(([, y]) => y)).map((step, n) => step / (dots[n + 1][0] - dots[n][0]));
  expect([dots.length, Math.min(...drawn) > 0]).toEqual([rows.length, true]);
  expect(drawn.at(-2) / drawn.at(-1)).toBeCloseTo(1, 1);

  // Kim, 5: the mixed system is right for a slow environment, mixed parameters for a fast one, and neither in between.
  await lab.startFrom('Kim, Figure 1');
  await lab.ended('Run sweep', points.nth(10));
  const curve = await lab.csv('Sweep');
  const error = (row, name) => Math.abs(row[`approximations.${name}.lossProbability`] / row.lossProbability - 1);
  expect(curve.map(({ Q }) => Math.round(Math.log10(Q)))).toEqual([-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5]);
  for (const row of curve) {
    if (row.Q < 0.1) expect(error(row, 'mixedSystem')).toBeLessThan(0.01);
    if (row.Q > 100) expect(error(row, 'mixedParameters')).toBeLessThan(0.01);
    if (row.Q > 0.1 && row.Q < 100)
      expect(Math.min(error(row, 'mixedSystem'), error(row, 'mixedParameters'))).toBeGreaterThan(0.1);
  }

  await lab.entries.last().dblclick();
  await lab.type('Study name', '<b>Kim</b> & co');
  const svg = await lab.saved(() => lab.button('SVG').click());
  expect(svg).toContain('&lt;b&gt;Kim&lt;/b&gt; &amp; co');
  expect(svg).toContain('Loss by mixed parameters');
  expect(svg).not.toMatch(/var\(|<b>|href/);
  const parse = (text) =>
    new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('[aria-label=line] path').length;
  expect(await page.evaluate(parse, svg)).toBe(3);
});

test('a study is saved with its results, goes stale, and is not overwritten by a second window', async ({
  app,
  backend,
}) => {
  const { page } = app;
  const lab = new LabWindow(page);
  await page.getByRole('button', { name: /^Small network/ }).click();
  await lab.tab('Queue lab').click();

  // M/M/1/K at load 1/2 loses 1 / (2^(K+1) − 1), which first falls below 1e-9 at K = 29.
  const model = {
    model: 'breakdown',
    processors: 1,
    arrivalRate: 1,
    serviceRate: 2,
    failRate: 0,
    repairRate: 1,
    capacity: 3,
  };
  const chooser = page.waitForEvent('filechooser');
  await lab.button('Import').click();
  await (
    await chooser
  ).setFiles({ name: 'mm1.json', mimeType: 'text/plain', buffer: Buffer.from(JSON.stringify(model)) });
  await expect(page.getByLabel('Figures')).toContainText(/Loss probability\s*0.06666667/);
  await expect(page.getByRole('figure', { name: 'Tail' })).toBeVisible();
  await lab.tab('Solve for').click();
  await lab.button('Find').click();
  await expect(page.getByRole('status', { name: 'Answer' })).toContainText(': 29');
  await lab.button('Use this value').click();
  await expect(page.getByLabel('Figures')).toContainText(/Loss probability\s*9.313226e-10/);

  await lab.tab('Simulation').click();
  await lab.type('Events', '1e12');
  await lab.button('Simulate').click();
  await expect(page.getByRole('status', { name: 'Run status' })).toContainText('events');
  await lab.button('Stop').click();
  await expect(page.getByRole('table', { name: 'Estimates' })).toContainText('Mean in system');
  await expect(page.getByRole('figure', { name: 'Tail' }).locator('[aria-label=rule] line').first()).toBeAttached();

  await page.reload();
  await lab.tab('Solve for').click();
  await expect(page.getByRole('tabpanel', { name: 'Solve for' })).toContainText(/Stale.*: 29/s);

  // The other window's change lands while this one's is on its way.
  await page.route(
    '**/api/studies/1',
    async (route) => {
      const { revision, study } = route.request().postDataJSON();
      const data = { revision, study: { ...study, name: 'Theirs', requests: {} } };
      await page.request.put(new URL('/api/studies/1', backend.url).href, { data });
      await route.continue();
    },
    { times: 1 },
  );
  await lab.type('Target', '0.001');
  await lab.button('Keep mine as a copy').click();
  await expect(lab.entries).toHaveText([/^Theirs/, /^mm1 copy/]);
  await expect(lab.field('Target')).toHaveValue('0.001');

  await lab.choose('Actions for mm1 copy', 'Delete');
  await expect(lab.entries).toHaveCount(1);
  await lab.choose('Deleted studies', 'mm1 copy');
  await expect(lab.entries).toHaveCount(2);
  await lab.tab('Network').click();
  await expect(lab.inspector).toContainText('No plan yet');
});

test('a preset answers its question, and service can be given as a phase-type law', async ({ app }) => {
  const { page } = app;
  const lab = new LabWindow(page);
  await lab.button('Queue lab').click();
  await lab.startFrom('How many circuits keep lost calls below');
  await expect(page.getByRole('status', { name: 'Answer' })).toContainText('Servers (c): 30');

  await lab.startFrom('M/PH/2');
  await lab.ended('Run sweep', page.getByRole('table', { name: 'Points' }).locator('tbody tr').nth(5));
  await page.getByLabel('Given as').selectOption({ label: 'Phase-type law' });
  await lab.type('Starting chances (β)', '1');
  await expect(page.getByRole('table', { name: 'Service phases' }).getByRole('cell')).toHaveText(['-2']);
  await lab.tab('Results').click();
  await lab.button('Solve').click();
  // Erlang's C for 2 servers and 3/4 erlang is 9/44.
  await expect(page.getByLabel('Figures')).toContainText(/P\(wait\)\s*0.2045455/);
  await expect(page.getByRole('figure', { name: 'Wait', exact: true })).toBeVisible();
});
