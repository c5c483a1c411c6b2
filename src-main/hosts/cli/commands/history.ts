import { dirname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../model/diagnostic.ts';
import { formatNumber } from '../../../support/numbers.ts';
import type { ScenarioSummary } from '../../../store/records.ts';
import type { Store } from '../../../store/store.ts';
import { wholeNumber, type OutputFlags } from '../flags.ts';
import { table } from '../terminal.ts';
import { DATA_FLAG, existingLibrary } from './backup.ts';

interface HistoryFlags extends OutputFlags {
  data?: string;
  step?: number;
  plan?: number;
  restore?: boolean;
}

type Answer = [result: object, summary: string[]];

const moment = (iso: string | null): string => (iso ? new Date(iso).toLocaleString('sv') : '');

function find({ scenarios }: Store, wanted: string): ScenarioSummary {
  const all = scenarios.list();
  const named = all.filter(({ name, deletedAt }) => name === wanted && !deletedAt);
  const found = all.find(({ id }) => String(id) === wanted) ?? (named.length === 1 ? named[0] : undefined);
  if (found) return found;
  const cause = named.length ? `Several scenarios are named "${wanted}"` : `The library has no scenario "${wanted}"`;
  throw new InputError(`${cause}. "trunkline history" alone lists them with their numbers.`);
}

function listScenarios({ scenarios }: Store): Answer {
  const all = scenarios.list();
  const rows = all.map(({ id, name, updatedAt, deletedAt }) => [
    String(id),
    moment(updatedAt),
    deletedAt ? `${name} (deleted)` : name,
  ]);
  return [all, rows.length ? table([['Scenario', 'Changed', 'Name'], ...rows]) : ['The library has no scenarios.']];
}

function listStates(store: Store, { id, name }: ScenarioSummary): Answer {
  const [steps, plans] = [store.scenarios.history(id), store.plans.list(id)];
  const stepRows = steps.map(({ label, detail, ...step }) => [
    String(step.id),
    moment(step.createdAt),
    step.present ? 'now' : step.undone ? 'undone' : '',
    detail ? `${label}: ${detail}` : label,
  ]);
  const planRows = plans.map((plan) => [
    String(plan.id),
    moment(plan.createdAt),
    plan.faultCount ? 'invalid' : plan.stale ? 'stale' : '',
    `${formatNumber(plan.cost, 0)}, ${plan.method}`,
  ]);
  const planLines = plans.length ? ['', ...table([['Plan', 'Made', '', 'Cost'], ...planRows])] : [];
  return [
    { steps, plans },
    [`The history of "${name}":`, ...table([['Step', 'Made', '', 'Change'], ...stepRows]), ...planLines],
  ];
}

async function showState(store: Store, { id, name, revision }: ScenarioSummary, flags: HistoryFlags): Promise<Answer> {
  const { scenarioDifferences } = await import('../../../comparison/inputs.ts');
  const { matchPlaces } = await import('../../../comparison/places.ts');
  const [{ scenarios, plans }, { step = 0, plan }] = [store, flags];
  if (plan && plans.scenarioIdOf(plan) !== id) throw new InputError(`Plan ${plan} is not a plan of "${name}".`);
  const present = scenarios.get(id).scenario;
  const state = plan ? plans.get(plan).scenario : scenarios.stateAfter(id, step);
  if (flags.restore && plan) scenarios.restoreAsDesigned(plan, revision);
  else if (flags.restore) scenarios.restoreState(id, revision, step);

  const which = `"${name}" as ${plan ? `plan ${plan} was designed for` : `step ${step} left it`}`;
  const differences = scenarioDifferences(present, state, matchPlaces(present, state));
  const heading = flags.restore ? `Restored ${which}.` : `Restoring ${which} would change:`;
  const lines = table(differences.map(({ label, change }) => [label, change]));
  return [state, [heading, ...(lines.length ? lines : ['  No difference in the network, traffic, prices or rules.'])]];
}

async function history(wanted: string | undefined, flags: HistoryFlags): Promise<void> {
  const { logOf } = await import('../../../store/damage.ts');
  const { ConflictError, NotFoundError } = await import('../../../store/errors.ts');
  const { openStore } = await import('../../../store/store.ts');
  const { checkOutput, deliver } = await import('../output.ts');

  const named = [flags.step, flags.plan].filter((id) => id !== undefined).length;
  if (named > 1 || (flags.restore && !named)) throw new InputError('Name one state, with --step or with --plan.');
  if (named && wanted === undefined) throw new InputError('Name the scenario too, by its name or its number.');
  const library = await existingLibrary(flags.data);
  await checkOutput(flags, [library, logOf(library)]);
  const store = openStore(dirname(library));
  try {
    const scenario = wanted === undefined ? undefined : find(store, wanted);
    if (!scenario) await deliver(flags, ...listScenarios(store));
    else await deliver(flags, ...(named ? await showState(store, scenario, flags) : listStates(store, scenario)));
  } catch (error) {
    if (error instanceof NotFoundError || error instanceof ConflictError) throw new InputError(error.message);
    throw store.file.explain(error);
  } finally {
    store.close();
  }
}

export function addHistoryCommand(program: Command): void {
  program
    .command('history')
    .description("list a scenario's earlier states in the library, write one to a file, or restore it")
    .argument('[scenario]', "its name or number; without one, the library's scenarios are listed")
    .option('--step <n>', 'the scenario as this step left it', wholeNumber(0, Number.MAX_SAFE_INTEGER))
    .option('--plan <n>', 'the scenario as this plan was designed for', wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .option('--restore', 'make that the present state, as a step that can be undone')
    .option('--json', 'print the list, or the scenario, as JSON')
    .option('--out <file>', 'write that JSON to a file')
    .option(...DATA_FLAG)
    .action(history);
}
