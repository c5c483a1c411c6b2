import { Option, type Command } from 'commander';
import { InputError } from '../../../model/diagnostic.ts';
import type { QueueModel } from '../../../model/queues/parse.ts';
import { QUEUE_METHODS, type QueueOptions, type QueueOutcome } from '../../../model/queues/result.ts';
import { SIMULATE, SIMULATION } from '../../../model/queues/simulation.ts';
import { numberIn, seedFlag, wholeNumber, withOutputFlags, type OutputFlags } from '../flags.ts';
import {
  addAskFlags,
  addStudyFlags,
  askedStudy,
  withAsked,
  type Asked,
  type AskFlags,
  type StudyFlags,
} from '../study-flags.ts';
import { statusLine, stopOnInterrupt } from '../progress.ts';
import { EXIT, tell } from '../terminal.ts';

const EXIT_CODES: Record<QueueOutcome['status'], number> = {
  solved: 0,
  unstable: EXIT.failed,
  failed: EXIT.failed,
  stopped: EXIT.failed,
  invalid: EXIT.badInput,
  'not-applicable': EXIT.badInput,
};

const fraction = numberIn('above 0 and below 1', (value) => value > 0 && value < 1);

function notEmpty(json: unknown): unknown {
  if (Array.isArray(json) && !json.length) throw new InputError('the list holds no model.');
  return json;
}

/** `place` starts each line. */
function tellTrouble(outcome: QueueOutcome, place: string): void {
  if (outcome.status === 'solved') for (const warning of outcome.warnings) tell(`warning: ${place}${warning}`);
  else if (outcome.status !== 'stopped') for (const line of outcome.message.split('\n')) tell(`error: ${place}${line}`);
}

async function queue(
  path: string,
  { json, out, ask, ...options }: QueueOptions & OutputFlags & { ask: Asked },
): Promise<void> {
  const { readJson } = await import('../input.ts');
  const { checkOutput, deliver } = await import('../output.ts');
  const { modelLabel, progressText, queueSummary } = await import('../text/queue.ts');
  const { startQueues } = await import('../../../jobs/queue-job.ts');
  const { closeWorkers } = await import('../../../jobs/pool.ts');

  if (options.method !== SIMULATE && (options.events ?? options.precision) !== undefined)
    throw new InputError(`--events and --precision are for a simulation. Add --method ${SIMULATE}.`);
  await checkOutput({ out }, [path]);
  const content = await readJson(path, notEmpty);
  const isList = Array.isArray(content);
  const models: unknown[] = (isList ? content : [content]).map((model) => withAsked(model, ask));
  const line = statusLine();
  const startedMs = performance.now();
  const job = startQueues(models, options, (progress, index) => {
    const seconds = (performance.now() - startedMs) / 1000;
    if (seconds >= 1) line.show(seconds, progressText(progress, index, models.length));
  });
  stopOnInterrupt(job, 'the results', line);
  const outcomes = await job.outcomes.finally(closeWorkers);
  line.clear();

  const file = path === '-' ? 'standard input' : path;
  const labels = outcomes.map(({ name }, index) => (isList ? `${modelLabel(index, name)}: ` : ''));
  outcomes.forEach((outcome, index) => tellTrouble(outcome, `${file}: ${labels[index]}`));
  process.exitCode = outcomes.reduce((worst, { status }) => Math.max(worst, EXIT_CODES[status]), 0);
  if (!isList && process.exitCode === EXIT.badInput) return;
  const summary = outcomes.flatMap((outcome, index) => [
    ...(index ? [''] : []),
    ...queueSummary(models[index] as QueueModel, outcome, labels[index]),
  ]);
  const anySolved = outcomes.some(({ status }) => status === 'solved');
  await deliver({ json, out: anySolved ? out : undefined }, isList ? outcomes : outcomes[0], summary);
}

async function solveOrStudy(path: string, given: QueueOptions & OutputFlags & StudyFlags & AskFlags): Promise<void> {
  const { timeAt, timePercentiles, matrices, phasesAt, ...rest } = given;
  const flags = { ...rest, ask: { timeAt, timePercentilesAt: timePercentiles, matrices, phasesAt } };
  const asked = askedStudy(flags);
  if (!asked) return queue(path, flags);
  const { runStudy } = await import('../run-study.ts');
  return runStudy(path, asked, flags);
}

export function addQueueCommand(program: Command): void {
  const command = program
    .command('queue')
    .description('solve a queue model, or a list of them: jobs, loss and delay')
    .argument('<file>', 'a model or a list of models, as JSON')
    .addOption(
      new Option('--method <method>', 'the solution method').choices([...QUEUE_METHODS, SIMULATE]).default('auto'),
    )
    .option('--tolerance <x>', 'the relative error at which an iterative method stops', fraction)
    .option('--max-iterations <n>', 'the iterations after which a method gives up', wholeNumber(1, 1e9))
    .addOption(seedFlag(SIMULATION.seed))
    .option(
      '--events <n>',
      `the length of a simulation (default: ${SIMULATION.events})`,
      wholeNumber(SIMULATION.minEvents, SIMULATION.maxEvents),
    )
    .option('--precision <x>', 'simulate until the mean and the loss are known to this share, as 0.01', fraction);
  addAskFlags(command);
  addStudyFlags(command);
  withOutputFlags(command, 'result').action(solveOrStudy);
}
