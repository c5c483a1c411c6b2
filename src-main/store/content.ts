import { createHash } from 'node:crypto';
import { locksOf, withoutLocks } from '../model/locks.ts';
import type { Scenario } from '../model/scenario.ts';

export type ScenarioLabels = Pick<Scenario, 'name' | 'notes' | 'currency' | 'reliability' | 'forecast'>;
export type ScenarioContent = Omit<Scenario, keyof ScenarioLabels>;

/** Parts a scenario's labels, which no design depends on, from its content. */
export function splitScenario(scenario: Scenario): [ScenarioLabels, ScenarioContent] {
  const { name, notes, currency, reliability, forecast, ...content } = scenario;
  return [{ name, notes, currency, reliability, forecast }, content];
}

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

const itemTexts = new WeakMap<object, string>();

/** The text of a frozen item is kept, so that after an edit only what changed is written out again. */
function itemText(item: unknown): string {
  if (typeof item !== 'object' || item === null || !Object.isFrozen(item)) return JSON.stringify(item, sortKeys);
  let text = itemTexts.get(item);
  if (text === undefined) itemTexts.set(item, (text = JSON.stringify(item, sortKeys)));
  return text;
}

/** Of the JSON text with sorted keys. */
function hashOf(document: object): string {
  const fields = Object.entries(sortKeys('', document) as object)
    .filter(([, value]) => value !== undefined)
    .map(
      ([key, value]) =>
        `${JSON.stringify(key)}:${Array.isArray(value) ? `[${value.map(itemText).join()}]` : itemText(value)}`,
    );
  return createHash('sha256').update(`{${fields.join()}}`).digest('hex');
}

/** The same for scenarios that differ only in their labels or the order of their fields. Locks have a part of their own. */
export function contentHash(scenario: Scenario): string {
  const [locked, [, content]] = [locksOf(scenario), splitScenario(withoutLocks(scenario))];
  return locked ? `${hashOf(content)}+${hashOf(locked)}` : hashOf(content);
}

/** As `contentHash`, and the same whatever the nodes are named. A plan stands while its scenario's stays the same. */
export function designHash(scenario: Scenario): string {
  return contentHash({ ...scenario, nodes: scenario.nodes.map((node) => ({ ...node, name: undefined })) });
}

/** Null without a forecast. A roadmap stands while this and `designHash` stay the same. */
export function forecastText({ forecast }: Scenario): string | null {
  const text = JSON.stringify(forecast ?? {}, sortKeys);
  return text === '{}' ? null : text;
}

export function sameButForLocks(hash: string, other: string): boolean {
  return hash.split('+')[0] === other.split('+')[0];
}
