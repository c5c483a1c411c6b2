import { Option, type Command } from 'commander';
import { gapText } from '../../../model/bound.ts';
import {
  LOCATION_DEFAULTS,
  LOCATION_METHODS,
  NO_ASSIGNMENT_HEADLINES,
  parseLocationFile,
  type LocationFile,
  type LocationMethod,
  type LocationResult,
} from '../../../model/location.ts';
import { countOf, formatMoney, formatNumber, listOf, sum } from '../../../support/numbers.ts';
import { seedFlag, timeFlag, withOutputFlags, type OutputFlags } from '../flags.ts';
import { stopOnInterrupt } from '../progress.ts';
import { EXIT, table, tell, tellDiagnostics } from '../terminal.ts';

interface LocateFlags extends OutputFlags {
  method: LocationMethod;
  time: number;
  seed: number;
}

const MAX_SITES_LISTED = 20;

function summary({ sites, users }: LocationFile, method: LocationMethod, result: LocationResult): string[] {
  const { assignment, cost, lowerBound, seconds } = result;
  const open = [...new Set(assignment)].sort((a, b) => a - b);
  const siteCost = sum(open, (site) => sites[site].cost);
  return [
    `${countOf(users.length, 'user')} on ${open.length} of ${countOf(sites.length, 'site')} (${method}, ${formatNumber(seconds)} s)`,
    ...table([
      ['Open sites', listOf(open.map(String), MAX_SITES_LISTED) || 'none'],
      ['Site cost', formatMoney(siteCost)],
      ['Homing cost', formatMoney(Math.max(0, cost - siteCost))],
      ['Total cost', formatMoney(cost)],
      ['Lower bound', `${formatMoney(lowerBound)}  ${gapText(cost, lowerBound, 2) ?? ''}`],
    ]),
  ];
}

async function locate(path: string, { json, out, method, time, seed }: LocateFlags): Promise<void> {
  const { readJson } = await import('../input.ts');
  const { checkOutput, deliver } = await import('../output.ts');
  const { startLocate } = await import('../../../jobs/locate-job.ts');
  const { closeWorkers } = await import('../../../jobs/pool.ts');

  await checkOutput({ out }, [path]);
  const file = await readJson(path, parseLocationFile);
  const job = startLocate(file, { method, seconds: time, seed });
  stopOnInterrupt(job, 'the best assignment');
  const outcome = await job.outcome.finally(closeWorkers);
  if (outcome.status === 'located') {
    tellDiagnostics(outcome.result.warnings ?? []);
    return deliver({ json, out }, outcome.result, summary(file, method, outcome.result));
  }
  const message = NO_ASSIGNMENT_HEADLINES[outcome.status];
  if (json) tell(message);
  await deliver({ json }, { ...outcome, message }, [message]);
  tellDiagnostics(outcome.diagnostics);
  process.exitCode = EXIT.failed;
}

export function addLocateCommand(program: Command): void {
  const { method, seconds, seed } = LOCATION_DEFAULTS;
  const command = program
    .command('locate')
    .description('choose switch sites and home users on them; Ctrl-C stops and keeps the best so far')
    .argument('<problem>', 'a location problem: sites with capacity and cost, users with size and costs')
    .addOption(new Option('--method <method>', 'the location method').choices(LOCATION_METHODS).default(method))
    .addOption(timeFlag(seconds))
    .addOption(seedFlag(seed));
  withOutputFlags(command, 'result').action(locate);
}
