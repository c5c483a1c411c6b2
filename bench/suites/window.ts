/** The built window in headless Chromium, without a GPU, at 1280 × 720. Needs `npm run build`. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium, type Page } from '@playwright/test';
import type { DesignJob, ScenarioSummary } from '../../src-main/api/types.ts';
import type { Scenario } from '../../src-main/model/scenario.ts';
import { Backend } from '../../test/e2e/support/backend.ts';
import { launchOptions } from '../../test/e2e/support/browser.ts';
import { median, referenceFile, scenarioFile, SKIPPED, table, verdict } from '../harness.ts';

const RUNS = 5;
const PAN_FRAMES = 90;
const MANY_DEMANDS = 100_000;

async function api<T>(page: Page, path: string, options: Parameters<Page['request']['fetch']>[1] = {}): Promise<T> {
  const response = await page.request.fetch(new URL(`/api/${path}`, page.url()).href, { method: 'POST', ...options });
  if (!response.ok()) throw new Error(await response.text());
  return response.json();
}

async function imported(page: Page, name: string, buffer: Buffer, designed: boolean): Promise<number> {
  const multipart = { file: { name, mimeType: 'application/octet-stream', buffer } };
  const { id } = await api<ScenarioSummary>(page, 'imports', { multipart, timeout: 120_000 });
  let job = designed ? await api<DesignJob>(page, `scenarios/${id}/design`, { data: { method: 'classic' } }) : null;
  while (job?.status === 'running')
    job = await setTimeout(500).then(() => api<DesignJob>(page, `jobs/${job?.id}`, { method: 'GET' }));
  if (job && job.status !== 'planned') throw new Error(`${name} got no plan.`);
  return id;
}

/** Runs a measurement, and gives beside it the processor time of the page's main thread, which other load does not inflate. */
async function withCpuMs<T>(page: Page, measure: () => Promise<T>): Promise<[T, number]> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const threadSeconds = async (): Promise<number> =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime')?.value ?? NaN;
  const [before, result, after] = [await threadSeconds(), await measure(), await threadSeconds()];
  await session.detach();
  return [result, 1000 * (after - before)];
}

/** From loading the page to the frame after the network and its names are drawn, which sizes the names' canvas. */
async function openSeconds(page: Page): Promise<number> {
  await page.reload({ waitUntil: 'commit' });
  return page.evaluate(`(async () => {
    const names = () => document.querySelector('[role=application] + canvas');
    while (!names() || names().width !== names().clientWidth) await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return performance.now() / 1000;
  })()`);
}

/** The times between frames while the mouse drags the map, one move a frame, in rising order. */
async function panFramesMs(page: Page): Promise<number[]> {
  const box = await page.getByRole('application').boundingBox();
  const [x, y] = [(box?.x ?? 0) + 70, (box?.y ?? 0) + (box?.height ?? 0) - 8];
  await page.mouse.move(x, y);
  await page.mouse.down();
  const times = await page.evaluate<number[]>(`(async () => {
    const [times, target] = [[], document.elementFromPoint(${x}, ${y})];
    for (let i = 0; i <= ${PAN_FRAMES}; i++) {
      target.dispatchEvent(new MouseEvent('mousemove', { bubbles: true, buttons: 1, clientX: ${x} + 2 * i, clientY: ${y} - i }));
      times.push(await new Promise(requestAnimationFrame));
    }
    return times;
  })()`);
  await page.mouse.up();
  return times
    .slice(1)
    .map((time, i) => time - times[i])
    .sort((a, b) => a - b);
}

/** Moves a node by the keyboard: the time until the next frame, and until the backend has saved it. */
async function editMs(page: Page): Promise<{ shown: number; saved: number }> {
  await page.getByRole('application').press(']');
  await setTimeout(500);
  return page.evaluate(`(async () => {
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const start = performance.now();
    document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowUp', shiftKey: true, bubbles: true }));
    await frame();
    const shown = performance.now() - start;
    while (document.querySelector('[aria-label="Save status"]').textContent.trim() !== 'Saved') await frame();
    return { shown, saved: performance.now() - start };
  })()`);
}

function withManyDemands(file: Buffer): Buffer {
  const scenario: Scenario = JSON.parse(file.toString());
  const user = (i: number): string => scenario.users[i % scenario.users.length].id;
  scenario.demands = Array.from({ length: MANY_DEMANDS }, (_, i) => ({
    from: user(i),
    to: user(i + 1 + (i >> 9)),
    mbps: 0.064,
  }));
  return Buffer.from(JSON.stringify(scenario));
}

async function repeated<T>(measure: () => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  while (results.length < RUNS) results.push(await measure());
  return results;
}

export default async function run(): Promise<void> {
  const national = scenarioFile('national-500');
  const cases = [
    { title: 'Kdl', file: referenceFile('data/topologies/zoo/Kdl.gml') },
    { title: 'national-500, designed', file: national, designed: true },
    { title: 'national-500 with 100,000 demands', file: national, change: withManyDemands },
  ];
  const row = table(`The window (medians of ${RUNS})`, [
    'Case',
    'Opens, s',
    'Its CPU, ms',
    'Pan frame, ms',
    '95th percentile, ms',
    'Edit shown, ms',
    'Edit saved, ms',
    'Target',
  ]);
  const backend = new Backend();
  await backend.start();
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(backend.url);
    for (const { title, file, designed = false, change } of cases) {
      if (!file) {
        row(title, SKIPPED);
        continue;
      }
      const scenarioId = await imported(
        page,
        basename(file),
        change?.(readFileSync(file)) ?? readFileSync(file),
        designed,
      );
      await api(page, 'preferences', { method: 'PATCH', data: { scenarioId } });
      const opens = await repeated(() => withCpuMs(page, () => openSeconds(page)));
      const [seconds, cpuMs] = [0, 1].map((part) => median(opens.map((open) => open[part])));
      await setTimeout(1000);
      const frames = await panFramesMs(page);
      const edits = await repeated(() => editMs(page));
      const slow = frames[Math.floor(0.95 * frames.length)];
      const figures = [
        cpuMs,
        median(frames),
        slow,
        median(edits.map(({ shown }) => shown)),
        median(edits.map(({ saved }) => saved)),
      ];
      const target = change ? '' : verdict('under 2 s, 30 frames a second', seconds < 2 && median(frames) < 34);
      row(title, seconds.toFixed(2), ...figures.map(Math.round), target);
    }
  } finally {
    await browser.close();
    await backend.dispose();
  }
}
