import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import type { DesignRequest } from '../../../jobs/design-job.ts';
import {
  DESIGN_DEFAULTS,
  DESIGN_METHODS,
  NO_PLAN_HEADLINES,
  type DesignOptions,
  type DesignOutcome,
} from '../../../model/design.ts';
import { InputError } from '../../../model/diagnostic.ts';
import type { Plan } from '../../../model/plan.ts';
import type { Scenario } from '../../../model/scenario.ts';
import {
  keptWay,
  SURVIVAL_CHOICE_NAMES,
  SURVIVAL_CHOICES,
  wayRulesText,
  waysText,
  withWay,
} from '../../../model/survival-choices.ts';
import {
  demandScaleFlag,
  numberIn,
  seedFlag,
  timeFlag,
  timeLimit,
  wholeNumber,
  withOutputFlags,
  type OutputFlags,
} from '../flags.ts';
import { progressLine, stopOnInterrupt } from '../progress.ts';
import { EXIT, tell, tellDiagnostics } from '../terminal.ts';

interface PlanFlags extends OutputFlags, Omit<DesignOptions, 'seconds'> {
  time?: number;
  start?: string;
  outScenario?: string;
  demandScale?: number;
}

async function design(scenario: Scenario, options: DesignRequest): Promise<DesignOutcome> {
  const { startDesignRun } = await import('../../../jobs/target-job.ts');
  const { closeWorkers } = await import('../../../jobs/pool.ts');
  const progress = progressLine();
  const run = startDesignRun(scenario, options, progress.show);
  stopOnInterrupt(run, 'the best plan', progress);
  try {
    return await run.outcome;
  } finally {
    progress.clear();
    await closeWorkers();
  }
}

/** The summary's verdict waits this long, or a tenth of the design's time, for loss and delay to be worked out. */
const MIN_EVALUATION_SECONDS = 3;

/** Undefined if there are no targets, or if it takes too long to tell. */
async function failingDemandsOf(scenario: Scenario, plan: Plan): Promise<number | undefined> {
  if (plan.targets) return plan.targets.met ? 0 : plan.targets.rounds.at(-1)?.failingDemands;
  const { planVerdict } = await import('../../../model/verdict.ts');
  if (planVerdict(scenario, {}).status !== 'unchecked') return undefined;
  const { closeWorkers, runTask } = await import('../../../jobs/pool.ts');
  const signal = AbortSignal.timeout(Math.round(1000 * Math.max(MIN_EVALUATION_SECONDS, plan.seconds / 10)));
  // The plan must be delivered whatever becomes of its evaluation.
  return runTask('failingDemands', { scenario, plan }, signal)
    .catch(() => undefined)
    .finally(closeWorkers);
}

/** Reads the plan of `--start`, and says so if it may go unused. */
async function earlierPlan(
  file: string,
  scenario: Scenario,
  { method, survive }: DesignOptions,
): Promise<DesignRequest['start']> {
  const { readPlan } = await import('../input.ts');
  const { checkPlan } = await import('../../../planning/check-plan.ts');
  const plan = await readPlan(file);
  const ruled = survive ? SURVIVAL_CHOICES[survive].ways.map((way) => withWay(scenario, way)) : [scenario];
  const faults = ruled.map((each) => checkPlan(each, { ...plan, lowerBound: null }).faults.at(0));
  const broken = faults.every(Boolean) && faults[0];
  if (method === 'classic') tell(`The classic method starts from no plan, so ${file} is not used.`);
  else if (broken) {
    tell(`${file} does not fit the scenario as it stands. ${broken.message}`);
    tell('It is used only if re-routing and re-pricing make it valid; otherwise the design starts afresh.');
  }
  return { plan };
}

async function plan(
  file: string,
  { json, out, demandScale, time, start, outScenario, ...options }: PlanFlags,
  command: Command,
): Promise<void> {
  const { readScenario } = await import('../input.ts');
  const { checkOutput, deliver, jsonText, writeOutput } = await import('../output.ts');
  const { planSummary } = await import('../text/plan.ts');

  await checkOutput({ out }, [file]);
  await checkOutput({ out: outScenario }, [file], '--out-scenario');
  if (out && outScenario && resolve(out) === resolve(outScenario))
    throw new InputError('--out and --out-scenario name the same file. Give each its own.');
  const given = await readScenario([file], { demandScale });
  const earlier = start === undefined ? undefined : await earlierPlan(start, given, options);
  const outcome = await design(given, { ...options, start: earlier, seconds: timeLimit(command, time) });
  if (outcome.status === 'planned') {
    const { scenario = given } = outcome;
    tellDiagnostics(outcome.diagnostics);
    const way = keptWay(outcome.plan);
    if (outcome.plan.ways?.[1]) tell(waysText(outcome.plan.ways));
    if (way && scenario !== given) {
      const where = outScenario ?? 'the scenario that --out-scenario FILE writes';
      tell(`The plan is for other rules than those of ${file}: ${wayRulesText(way)}. Check it against ${where}.`);
    }
    const failingDemands = json ? undefined : await failingDemandsOf(scenario, outcome.plan);
    await deliver({ json, out }, outcome.plan, planSummary(scenario, outcome.plan, { failingDemands }));
    if (outScenario) await writeOutput(outScenario, jsonText(scenario));
    return;
  }
  // The file named by --out may hold an earlier plan, and is left alone.
  const message = NO_PLAN_HEADLINES[outcome.status];
  if (json) tell(message);
  await deliver({ json }, { status: outcome.status, message, diagnostics: outcome.diagnostics }, [message]);
  tellDiagnostics(outcome.diagnostics);
  process.exitCode = EXIT.failed;
}

export function addPlanCommand(program: Command): void {
  const { method, seconds, seed, alpha, minUtilisation } = DESIGN_DEFAULTS;
  const command = program
    .command('plan')
    .description('design the ATM overlay of a scenario; Ctrl-C stops and keeps the best plan so far')
    .argument('<file>', 'a scenario, or any file that can be imported')
    .addOption(new Option('--method <method>', 'the design method').choices(DESIGN_METHODS).default(method))
    .addOption(timeFlag(seconds))
    .addOption(seedFlag(seed))
    .option(
      '--to-target',
      'tighten failing ports until every loss and delay target holds; takes three times --time, or more',
    )
    .addOption(
      new Option(
        '--survive <what>',
        "in place of the scenario's rules: nothing, any fibre cut (by the cheaper of restoration and 1+1), or any site failure",
      ).choices(SURVIVAL_CHOICE_NAMES),
    )
    .option('--out-scenario <file>', 'write the scenario with the rules that the plan is for')
    .option(
      '--iterations <n>',
      'moves per search thread, in place of a time; the seed then reproduces the plan',
      wholeNumber(1, 1e12),
    )
    .option('--start <plan>', 'start from this plan, and end with nothing dearer if it is valid for the scenario')
    .option('--threads <n>', 'search threads (default: one per core, or 2 with --iterations)', wholeNumber(1, 256))
    .option(
      '--alpha <x>',
      "MENTOR's tree: 0 is the minimum spanning tree, 1 a star",
      numberIn('from 0 to 1', (x) => x >= 0 && x <= 1),
      alpha,
    )
    .option(
      '--min-utilisation <x>',
      'the share of a trunk that traffic must fill to get a direct one',
      numberIn('above 0 and at most 1', (x) => x > 0 && x <= 1),
      minUtilisation,
    )
    .addOption(demandScaleFlag());
  withOutputFlags(command, 'plan').action(plan);
}
