import type { Command } from 'commander';
import { InputError } from '../../../model/diagnostic.ts';
import { countOf } from '../../../support/numbers.ts';
import { demandScaleFlag, withOutputFlags, type OutputFlags } from '../flags.ts';
import { tell } from '../terminal.ts';

interface Flags extends OutputFlags {
  demandScale?: number;
  clear?: boolean;
  planOut?: string;
}

async function inService(scenarioFile: string, planFile: string | undefined, flags: Flags): Promise<void> {
  const { resolve } = await import('node:path');
  const { readScenario } = await import('../input.ts');
  const { readPlanned } = await import('../planned.ts');
  const { checkOutput, deliver } = await import('../output.ts');
  const { withoutInService, withPlanInService } = await import('../../../editing/in-service.ts');

  const { out, json, clear, planOut, demandScale } = flags;
  if (!clear === !planFile) throw new InputError('Give either a plan to put in service, or --clear.');
  if (!out && !json) throw new InputError('Give --out a file to write the scenario to, or use --json.');
  if (planOut && !planFile) throw new InputError('--plan-out needs a plan.');
  if (out && planOut && resolve(out) === resolve(planOut))
    throw new InputError('--out and --plan-out must be different files.');
  if (!planFile) {
    await checkOutput(flags, [scenarioFile]);
    const scenario = withoutInService(await readScenario([scenarioFile], { demandScale }));
    return deliver(flags, scenario, [`"${scenario.name}" has nothing in service.`]);
  }
  await checkOutput({ out: planOut }, [scenarioFile, planFile]);
  const planned = await readPlanned(scenarioFile, planFile, flags);
  if (!planned || process.exitCode) return tell('error: A plan that breaks a rule cannot be put in service.');
  const { scenario, plan } = withPlanInService(planned.scenario, planned.plan);
  const counts = `${countOf(plan.switches.length, 'switch', 'switches')}, ${countOf(plan.trunks.length, 'trunk')} and the lines of ${countOf(plan.access.length, 'user')}`;
  await deliver(flags, scenario, [`"${scenario.name}" has ${counts} in service.`]);
  await deliver({ out: planOut }, plan, []);
}

async function listPurchases(scenarioFile: string, planFile: string, flags: Flags): Promise<void> {
  const { readPlanned } = await import('../planned.ts');
  const { deliver, writeOutput } = await import('../output.ts');
  const { buyListSummary } = await import('../text/plan.ts');
  const { buyList } = await import('../../../model/buy-list.ts');
  const { currencyOf } = await import('../../../model/scenario.ts');

  const planned = await readPlanned(scenarioFile, planFile, flags);
  if (!planned || process.exitCode) return tell('error: A plan that breaks a rule gets no buy list.');
  const { scenario, plan } = planned;
  const [list, { out, json }] = [buyList(scenario, plan), flags];
  const format = (['csv', 'xlsx'] as const).find((ending) => out?.toLowerCase().endsWith(`.${ending}`));
  await deliver(format ? { json } : flags, list, buyListSummary(scenario, list));
  if (!out || !format) return;
  const { buyListFile } = await import('../../../formats/results/buy-tables.ts');
  await writeOutput(out, await buyListFile(list, currencyOf(scenario), format));
}

export function addInServiceCommand(program: Command): void {
  const command = program
    .command('in-service')
    .description('make a plan the network in service of its scenario, or clear that')
    .argument('<scenario>', 'a scenario, or any file that can be imported')
    .argument('[plan]', 'a valid plan of it')
    .option('--clear', 'leave nothing in service')
    .option('--plan-out <file>', 'write the plan too, priced as being in service')
    .addOption(demandScaleFlag());
  withOutputFlags(command, 'scenario').action(inService);
}

export function addBuyListCommand(program: Command): void {
  program
    .command('buy-list')
    .description('list what a plan buys and retires, and the users that it moves')
    .argument('<scenario>', 'a scenario, or any file that can be imported')
    .argument('<plan>', 'a plan file')
    .option('--json', 'print the lists as JSON instead of a table')
    .option('--out <file>', 'write the lists as .xlsx, .csv, or else JSON')
    .addOption(demandScaleFlag())
    .action(listPurchases);
}
