/** Turns the files of `trunkline compare` into plans: it reads those that are given, and designs the others. */
import { basename } from 'node:path';
import { importScenario } from '../../formats/import.ts';
import { Source, withinFile, type InputFile } from '../../formats/source.ts';
import { closeWorkers } from '../../jobs/pool.ts';
import { startDesignRun } from '../../jobs/target-job.ts';
import { distinctNames } from '../../wording/comparison.ts';
import { MAX_COMPARED, type NamedPlan } from '../../model/comparison.ts';
import { NO_PLAN_HEADLINES, type DesignOptions, type NoPlanStatus } from '../../model/design.ts';
import { InputError, type Diagnostic } from '../../model/diagnostic.ts';
import { countOf } from '../../support/numbers.ts';
import { parsePlan } from '../../model/parse-plan.ts';
import { PLAN_FORMAT, type PlanFile } from '../../model/plan.ts';
import type { Scenario } from '../../model/scenario.ts';
import { checkPlan } from '../../planning/check-plan.ts';
import { readInput, withOwnBound } from './input.ts';
import { progressLine } from './progress.ts';
import { onInterrupt, tell, tellDiagnostics, tellNotes } from './terminal.ts';

interface Candidate {
  name: string;
  /** The plan's file if there is one, or else the scenario's. */
  file: string;
  scenario: Scenario;
  plan?: PlanFile;
}

/** `refused`: the method does not take the scenario. `mismatch`: the plan names things that the scenario lacks. */
export interface LeftOut {
  name: string;
  status: NoPlanStatus | 'refused' | 'mismatch';
  message: string;
  diagnostics: Diagnostic[];
}

/** Undefined for a file that is anything else, which is the importer's to read or refuse. */
function planIn(file: InputFile): PlanFile | undefined {
  const source = new Source(file);
  try {
    if ((source.json as { format?: unknown } | null)?.format !== PLAN_FORMAT) return undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  return withinFile(file.name, () => parsePlan(source.json));
}

/** Every file is read, and so checked, before any time is spent on a design. */
export async function readCandidates(paths: string[], demandScale?: number): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const path of paths) {
    const file = await readInput(path);
    const [plan, last] = [planIn(file), candidates.at(-1)];
    if (!plan) {
      const { scenario, notes } = await importScenario([file], { demandScale });
      tellNotes(notes);
      candidates.push({ name: scenario.name, file: file.name, scenario });
    } else if (!last) throw new InputError(`${file.name} is a plan. Name its scenario before it.`);
    else
      candidates.splice(last.plan ? candidates.length : -1, 1, {
        ...last,
        file: file.name,
        plan: withOwnBound(last.scenario, plan, { demandScale }),
      });
  }
  if (candidates.length > MAX_COMPARED)
    throw new InputError(`At most ${MAX_COMPARED} plans can be compared at once, not ${candidates.length}.`);
  // Copies of a file keep its scenario's name, and are better known by their own.
  const isShared = (name: string): boolean => candidates.filter((other) => other.name === name).length > 1;
  const names = distinctNames(candidates.map(({ name, file }) => (!name || isShared(name) ? basename(file) : name)));
  return candidates.map((candidate, n) => ({ ...candidate, name: names[n] }));
}

/** Designs one scenario after another, so that each has the whole machine. Ctrl-C keeps the best plans so far. */
export async function planCandidates(
  candidates: Candidate[],
  options: DesignOptions,
): Promise<{ entries: NamedPlan[]; leftOut: LeftOut[] }> {
  const [entries, leftOut]: [NamedPlan[], LeftOut[]] = [[], []];
  const leaveOut = (name: string, status: LeftOut['status'], message: string, diagnostics: Diagnostic[]): void => {
    leftOut.push({ name, status, message, diagnostics });
    tell(`${name}: ${message}`);
    tellDiagnostics(diagnostics);
  };
  let stopped = false;
  let run: ReturnType<typeof startDesignRun> | undefined;
  onInterrupt(() => {
    stopped = true;
    tell('Stopping, and comparing the plans so far.');
    run?.stop();
  });

  async function design({ name, scenario }: Candidate): Promise<void> {
    if (stopped) return leaveOut(name, 'stopped', NO_PLAN_HEADLINES.stopped, []);
    tell(`Designing ${name}.`);
    const progress = progressLine();
    try {
      run = startDesignRun(scenario, options, progress.show);
      const outcome = await run.outcome.finally(progress.clear);
      if (outcome.status !== 'planned')
        return leaveOut(name, outcome.status, NO_PLAN_HEADLINES[outcome.status], outcome.diagnostics);
      tellDiagnostics(outcome.diagnostics);
      entries.push({ name, scenario, plan: outcome.plan });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      leaveOut(name, 'refused', 'The method does not take this scenario.', error.diagnostics);
    }
  }

  function take({ name, file, scenario }: Candidate, plan: PlanFile): void {
    const { faults, cost } = checkPlan(scenario, plan);
    if (!cost) return leaveOut(name, 'mismatch', `${file} is not a plan of this scenario.`, faults);
    if (faults.length) tell(`${file} breaks ${countOf(faults.length, 'rule')} of its scenario:`);
    tellDiagnostics(faults);
    entries.push({ name, scenario, plan });
  }

  try {
    for (const candidate of candidates) {
      if (candidate.plan) take(candidate, candidate.plan);
      else await design(candidate);
    }
  } finally {
    await closeWorkers();
  }
  return { entries, leftOut };
}
