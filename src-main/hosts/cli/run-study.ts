/** Runs a sweep, a search for a target or a comparison from the command line. */
import { csvFile, csvText } from '../../formats/tables/csv.ts';
import { closeWorkers } from '../../jobs/pool.ts';
import { startStudy } from '../../jobs/study-job.ts';
import { InputError } from '../../model/diagnostic.ts';
import { parseQueueModel, unknownFieldWarnings, type QueueModel } from '../../model/queues/parse.ts';
import type { Comparison, Sweep, TargetSearch } from '../../model/studies/findings.ts';
import type { StudyRun } from '../../model/studies/study.ts';
import { runRows, valueText } from '../../wording/study.ts';
import type { OutputFlags } from './flags.ts';
import { readJson } from './input.ts';
import { checkOutput, deliver, writeOutput } from './output.ts';
import { statusLine, stopOnInterrupt } from './progress.ts';
import { withAsked, type Asked, type AskedStudy } from './study-flags.ts';
import { EXIT, table, tell } from './terminal.ts';

type Found = Partial<Sweep & TargetSearch & Comparison>;

function oneModel(json: unknown): QueueModel {
  if (Array.isArray(json)) throw new InputError('a sweep, a search or a comparison takes one model, not a list.');
  return parseQueueModel(json);
}

function summaryOf(run: StudyRun): string[] {
  const { value, reference } = run.found as Found;
  const rows = runRows(run).map((row) =>
    row.map((cell) => (typeof cell === 'number' ? valueText(cell, 7) : (cell ?? '').replaceAll('\n', ' '))),
  );
  const heading = [
    value !== undefined && 'path' in run.request && `${run.request.path} = ${valueText(value, 8)}`,
    reference && `Deviations are from the answer of auto, which chose ${reference}.`,
  ];
  return [...heading.filter((line) => typeof line === 'string'), ...(rows.length > 1 ? table(rows) : [])];
}

/** An unstable point is an answer, and so is a method that does not apply. */
function succeeded({ task, status, found }: StudyRun): boolean {
  const { points = [], methods = [], verdict } = found as Found;
  if (status === 'stopped') return false;
  if (task === 'target') return verdict === 'found';
  if (task === 'compare') return methods.some((trial) => trial.status === 'solved');
  return points.every((point) => point.status === 'solved' || point.status === 'unstable');
}

export async function runStudy(
  path: string,
  { task, request }: AskedStudy,
  { json, out, csv, ask }: OutputFlags & { csv?: boolean; ask: Asked },
): Promise<void> {
  await checkOutput({ out }, [path]);
  const model = await readJson(path, (content) => oneModel(withAsked(content, ask)));
  for (const warning of unknownFieldWarnings(model)) tell(`warning: ${warning}`);
  const line = statusLine();
  const startedMs = performance.now();
  const job = startStudy(model, task, request, ({ text }) => {
    const seconds = (performance.now() - startedMs) / 1000;
    if (seconds >= 1) line.show(seconds, text);
  });
  stopOnInterrupt(job, 'the points', line);
  const run = await job.ended.finally(closeWorkers);
  line.clear();

  const { message, failure, verdict } = run.found as Found;
  if (message ?? failure) tell(`${verdict === 'found' ? 'warning' : 'error'}: ${message ?? failure?.message}`);
  process.exitCode = succeeded(run) ? 0 : EXIT.failed;
  if (!csv && (json || !out?.toLowerCase().endsWith('.csv')))
    return deliver({ json, out }, { task, status: run.status, request: run.request, ...run.found }, summaryOf(run));
  if (out) await writeOutput(out, csvFile([runRows(run)]));
  else process.stdout.write(csvText([runRows(run)]));
}
