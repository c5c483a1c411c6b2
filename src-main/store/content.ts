import { createHash } from 'node:crypto';
import type { Scenario } from '../model/scenario.ts';

export type ScenarioLabels = Pick<Scenario, 'name' | 'notes'>;
export type ScenarioContent = Omit<Scenario, keyof ScenarioLabels>;

/** Parts what only describes a scenario from what bears on its design. */
export function splitScenario({ name, notes, ...content }: Scenario): [ScenarioLabels, ScenarioContent] {
  return [{ name, notes }, content];
}

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The same for scenarios that differ only in name, notes or the order of their fields. */
export function contentHash(scenario: Scenario): string {
  const [, content] = splitScenario(scenario);
  return createHash('sha256').update(JSON.stringify(content, sortKeys)).digest('hex');
}
