/** The demand table and the heat map in Chromium, at 100,000 demands among 2,000 users. Build the window first. */
import { readFileSync } from 'node:fs';
import { chromium, type Page } from '@playwright/test';
import type { Scenario } from '../../src-main/model/scenario.ts';
import { generateTraffic } from '../../src-main/editing/traffic/generate.ts';
import { Backend } from '../../test/e2e/support/backend.ts';
import { launchOptions } from '../../test/e2e/support/browser.ts';
import { median, scenarioFile, table } from '../harness.ts';

const RUNS = 3;
/** These run in the page, whose types the benchmarks do not load. */
const PAINTED = 'new Promise((done) => requestAnimationFrame(() => setTimeout(done)))';
const SCROLL_FRAMES_MS = `(async () => {
  const [grid, times] = [document.querySelector('[role=grid]'), []];
  for (let last = await new Promise(requestAnimationFrame); times.length < 120; ) {
    grid.scrollTop += 260;
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times.sort((a, b) => a - b);
})()`;

function largeScenario(): Scenario {
  const scenario = JSON.parse(readFileSync(scenarioFile('core-84') ?? '', 'utf8')) as Scenario;
  const { nodes } = scenario;
  scenario.users = Array.from({ length: 2000 }, (_, i) => ({
    id: `U${i}`,
    node: nodes[i % nodes.length].id,
    rate: 'STM-1',
    ports: 1 + (i % 7),
  }));
  return { ...scenario, demands: [] };
}

async function measure(page: Page): Promise<void> {
  const row = table('Tables at 100,000 rows', ['Action', 'Until painted, ms', 'Main thread’s CPU, ms']);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const cpuMs = async (): Promise<number> => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN);
  };
  const time = async (name: string, action: (run: number) => Promise<unknown>, runs = RUNS): Promise<void> => {
    const [times, cpu]: number[][] = [[], []];
    for (let run = 0; run < runs; run++) {
      await page.waitForTimeout(1000);
      const [cpuBefore, start] = [await cpuMs(), performance.now()];
      await action(run);
      await page.evaluate(PAINTED);
      times.push(performance.now() - start);
      cpu.push((await cpuMs()) - cpuBefore);
    }
    row(name, Math.round(median(times)), Math.round(median(cpu)));
  };
  const [{ keyboard }, grid] = [page, page.getByRole('grid')];
  await time('Open Traffic', () => page.getByRole('tab', { name: 'Traffic' }).click(), 1);
  await page.waitForTimeout(2000);
  const cpuBefore = await cpuMs();
  const frames = await page.evaluate<number[]>(SCROLL_FRAMES_MS);
  row(
    'Scroll ten rows a frame: median, 95th percentile',
    `${median(frames).toFixed(1)}, ${frames[113].toFixed(1)}`,
    (((await cpuMs()) - cpuBefore) / frames.length).toFixed(1),
  );
  await grid.focus();
  for (const key of ['Home', 'ArrowRight', 'ArrowRight']) await keyboard.press(key);
  await time('Arrow down', () => keyboard.press('ArrowDown'));
  await time('Edit a cell', (run) => keyboard.type(`${run + 1}\n`));
  await time('Undo', () => keyboard.press('ControlOrMeta+z'));
  await time('Select a column', () => keyboard.press('Control+ '), 1);
  await time('Type over all rows', () => keyboard.type('1\n'), 1);
  await keyboard.press('Escape');
  await grid.getByRole('button', { name: 'To', exact: true }).focus();
  await time('Sort by name', () => keyboard.press('Enter'), 2);
  await keyboard.press('ControlOrMeta+f');
  await time('Filter, first key', () => keyboard.press('u'), 1);
  await time('Filter, later keys', () => keyboard.press('1'));
}

export default async function run(): Promise<void> {
  const scenario = largeScenario();
  scenario.demands = generateTraffic(scenario, { model: 'gravity', partners: 100, distanceExponent: 1 });
  const [backend, browser] = [new Backend(), await chromium.launch(launchOptions)];
  try {
    await backend.start();
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(120_000);
    await page.goto(backend.url);
    const file = { name: 'large.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(scenario)) };
    await page.request.post(new URL('/api/imports', backend.url).href, { multipart: { file } });
    await page.reload();
    await page.getByRole('grid').waitFor();
    await measure(page);
  } finally {
    await browser.close();
    await backend.dispose();
  }
}
