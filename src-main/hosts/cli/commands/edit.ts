import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../../model/diagnostic.ts';
import type { PlanEdit } from '../../../model/plan-edit.ts';
import type { LockChanges } from '../../../planning/edit/with-locks.ts';
import { demandScaleFlag, withOutputFlags, type OutputFlags } from '../flags.ts';
import { EXIT } from '../terminal.ts';

interface EditFlags extends OutputFlags, LockChanges {
  demandScale?: number;
  scenarioOut?: string;
}

/** Each flag with its values, what it does, and the edit it makes of them. */
const EDIT_FLAGS: [flag: string, values: string, help: string, edit: (...values: string[]) => PlanEdit][] = [
  ['add-trunk', 'a,b,rate', 'join two switches', (a, b, rate) => ({ op: 'add-trunk', a, b, rate })],
  ['remove-trunk', 'trunk', 'remove a trunk', (trunk) => ({ op: 'remove-trunk', trunk })],
  ['set-rate', 'trunk,rate', "change a trunk's rate", (trunk, rate) => ({ op: 'set-rate', trunk, rate })],
  ['add-switch', 'node', 'add an access switch', (node) => ({ op: 'add-switch', node })],
  ['add-transit', 'node', 'add a transit switch', (node) => ({ op: 'add-switch', node, role: 'transit' })],
  ['remove-switch', 'switch', 'remove a switch and its trunks', (id) => ({ op: 'remove-switch', switch: id })],
  ['move-switch', 'switch,node', 'move a switch', (id, node) => ({ op: 'move-switch', switch: id, node })],
  ['set-type', 'switch,type', "fix a switch's type", (id, type) => ({ op: 'set-type', switch: id, type })],
  ['auto-type', 'switch', "let a switch's type follow its ports", (id) => ({ op: 'set-type', switch: id, type: null })],
  [
    'set-parent',
    'switch,transit',
    "change a switch's region",
    (id, parent) => ({ op: 'set-parent', switch: id, parent }),
  ],
  ['rehome', 'user,switch', 'move a user to another switch', (user, id) => ({ op: 'rehome', user, switch: id })],
  [
    'set-standby',
    'user,switch',
    "take a dual-homed user's standby line to another switch",
    (user, id) => ({ op: 'set-standby', user, switch: id }),
  ],
];

/** Commas part the values, and "\," is a comma within one. A lone value is taken whole. */
function valuesOf(text: string, names: string): string[] {
  const count = names.split(',').length;
  const values = count === 1 ? [text] : text.split(/(?<!\\),/).map((value) => value.replaceAll('\\,', ','));
  if (values.length !== count || values.includes(''))
    throw new InvalidArgumentError(`It must be ${names.toUpperCase()}.`);
  return values;
}

async function edit(scenarioFile: string, planFile: string, edits: PlanEdit[], flags: EditFlags): Promise<void> {
  const { readPlan, readScenario } = await import('../input.ts');
  const { checkOutput, deliver } = await import('../output.ts');
  const { editSummary } = await import('../text/plan.ts');
  const { resolve } = await import('node:path');
  const { editWithLocks } = await import('../../../planning/edit/with-locks.ts');

  const { out, scenarioOut } = flags;
  if ((flags.lock || flags.lockAll) && scenarioOut === undefined)
    throw new InputError('Locks belong to the scenario. Give --scenario-out a file to write it to.');
  if (out && scenarioOut && resolve(out) === resolve(scenarioOut))
    throw new InputError('--out and --scenario-out must be different files.');
  await checkOutput(flags, [scenarioFile, planFile]);
  await checkOutput({ out: scenarioOut }, [planFile]);
  const given = await readScenario([scenarioFile], { demandScale: flags.demandScale });
  const before = await readPlan(planFile);

  const result = await editWithLocks({ scenario: given, plan: before, edits, locks: flags });
  const { scenario, plan } = result;
  await deliver(flags, plan, editSummary(scenario, result));
  await deliver({ out: scenarioOut }, scenario, []);
  if (result.faults.length) process.exitCode = EXIT.failed;
}

export function addEditCommand(program: Command): void {
  const command = program
    .command('edit')
    .description('change a plan by hand, re-route it, and lock or unlock its equipment')
    .argument('<scenario>', 'a scenario, or any file that can be imported')
    .argument('<plan>', 'a plan file');
  // Commander keeps each flag's values apart, and the order across flags matters here.
  const edits: PlanEdit[] = [];
  for (const [flag, names, help, make] of EDIT_FLAGS) {
    command.addOption(
      new Option(`--${flag} <${names}>`, help).argParser((text) => edits.push(make(...valuesOf(text, names)))),
    );
  }
  const collect = (id: string, ids: string[] = []): string[] => [...ids, id];
  command
    .option('--unlock <id>', 'unlock a switch or trunk, before the edits', collect)
    .option('--unlock-all', 'remove every lock, before the edits')
    .option('--lock <id>', 'lock a switch or trunk, after the edits', collect)
    .option('--lock-all', 'lock the whole plan with its homing, after the edits')
    .option('--scenario-out <file>', 'write the scenario, with its locks, to a file')
    .addOption(demandScaleFlag());
  withOutputFlags(command, 'plan').action((scenario: string, plan: string, flags: EditFlags) =>
    edit(scenario, plan, edits, flags),
  );
}
