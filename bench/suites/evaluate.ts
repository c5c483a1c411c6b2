import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { formatNumber, sum } from '../../src-main/support/numbers.ts';
import type { Evaluation } from '../../src-main/model/performance.ts';
import type { Plan } from '../../src-main/model/plan.ts';
import type { Scenario } from '../../src-main/model/scenario.ts';
import { median, scenarioFile, SKIPPED, table, timed, verdict } from '../harness.ts';

const TARGET_SECONDS: Record<string, number | undefined> = { 'metro-42': 2, 'core-84': undefined, 'national-500': 4 };
const SMALL_BUFFER_CELLS = 512;

const LAUNCHER = join(import.meta.dirname, '../../bin/trunkline.js');
/** Makes each Node process tell its own CPU time as it ends. */
const TELL_CPU = `data:text/javascript,${encodeURIComponent(`import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.on('exit', () => console.error('cpu', process.cpuUsage().user + process.cpuUsage().system));`)}`;

/** The medians of some runs of a whole command, with the hand-over from the `node` on the path if that is an old one. */
function measured(runs: number, ...args: string[]): { seconds: number; cpuSeconds: number } {
  const PATH = process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter);
  const all = Array.from({ length: runs }, () => {
    const started = performance.now();
    const env = { ...process.env, PATH, NODE_OPTIONS: `--import=${TELL_CPU}` };
    const { stderr, status } = spawnSync('node', [LAUNCHER, ...args], { env, encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
    return {
      seconds: (performance.now() - started) / 1000,
      cpu: sum(stderr.matchAll(/^cpu (\d+)/gm), ([, micros]) => Number(micros)),
    };
  });
  return { seconds: median(all.map(({ seconds }) => seconds)), cpuSeconds: median(all.map(({ cpu }) => cpu / 1e6)) };
}

function wholeCommands(folder: string): void {
  const row = table('Whole commands on a classic plan', ['Command', 'Seconds', 'CPU seconds', 'Target']);
  const planFile = join(folder, 'plan.json');
  const commands = [
    { name: 'metro-42', args: ['check'], runs: 9, figure: 'seconds', max: 0.35 },
    {
      name: 'national-500',
      args: ['report', '--out', join(folder, 'report.pdf')],
      runs: 1,
      figure: 'cpuSeconds',
      max: 10,
    },
  ] as const;
  for (const { name, args, runs, figure, max } of commands) {
    const file = scenarioFile(name);
    if (!file) {
      row(`${args[0]} ${name}`, SKIPPED);
      continue;
    }
    timed('plan', file, '--method', 'classic', '--out', planFile);
    const times = measured(runs, ...args, file, planFile);
    const target = verdict(`under ${max} ${figure === 'seconds' ? 's' : 'CPU s'}`, times[figure] < max);
    row(`${args[0]} ${name}`, times.seconds.toFixed(2), times.cpuSeconds.toFixed(2), target);
  }
}

export default function run(): void {
  const folder = mkdtempSync(join(tmpdir(), 'trunkline-bench-'));
  const [planFile, tightFile] = ['plan.json', 'tight.json'].map((name) => join(folder, name));
  const evaluated = table('Evaluating a classic plan', ['Case', 'Ports', 'Solved as queues', 'Seconds', 'Target']);
  for (const [name, most] of Object.entries(TARGET_SECONDS)) {
    const file = scenarioFile(name);
    if (!file) {
      evaluated(name, SKIPPED);
      continue;
    }
    timed('plan', file, '--method', 'classic', '--out', planFile);
    const { result, seconds } = timed<Evaluation>('evaluate', file, planFile);
    const counts = [result.ports, result.ports.filter(({ sourceModel }) => sourceModel !== 'fits')];
    const target = most ? verdict(`under ${most} s`, seconds < most) : '';
    evaluated(name, ...counts.map(({ length }) => formatNumber(length)), seconds.toFixed(1), target);
  }
  wholeCommands(folder);

  const columns = ['Case', 'Failing ports', 'Cost without targets', 'Cost to target', 'Met', 'Seconds'];
  const tightened = table(`Design to target with ${SMALL_BUFFER_CELLS} cells and --time 5`, columns);
  for (const name of ['metro-42', 'core-84']) {
    const scenario = JSON.parse(readFileSync(scenarioFile(name) as string, 'utf8')) as Scenario;
    for (const type of scenario.switchTypes) type.bufferCells = SMALL_BUFFER_CELLS;
    writeFileSync(tightFile, JSON.stringify(scenario));
    const { result, seconds } = timed<Required<Plan>>('plan', tightFile, '--time', '5', '--to-target');
    const { rounds, baseCost, met } = result.targets;
    const costs = [baseCost, result.cost.total].map((cost) => formatNumber(cost, 0));
    tightened(name, rounds[0].failingPorts, ...costs, met ? 'yes' : 'no', seconds.toFixed(0));
  }
  rmSync(folder, { recursive: true });
}
