/** Edits of shared-risk groups. A group is only a name that links carry, so it goes with its last link. */
import { InputError } from '../model/diagnostic.ts';
import type { Scenario } from '../model/scenario.ts';
import { riskGroups } from '../model/survivability.ts';
import { idMaker, plain } from './lists.ts';

type Linked = Pick<Scenario, 'links'>;
interface AtRisk {
  id: string;
  risks?: string[];
}

/**
 * Reads names that commas or semicolons part, or spaces if all are numbers, as routers list them. A name in double
 * quotes is taken as it stands.
 */
export function readNames(text: string): string[] {
  const parts = /^[\d\s]+$/.test(text)
    ? text.split(/\s+/)
    : text.match(/"(?:[^"]|"")*"(?=\s*(?:[,;]|$))|[^,;\s][^,;\n]*/g);
  const names = (parts ?? []).map((part) =>
    /^".*"$/s.test(part) ? part.slice(1, -1).replaceAll('""', '"') : part.trim(),
  );
  return [...new Set(names.filter(Boolean))];
}

/** The text that `readNames` reads as these names. */
export function namesText(names: readonly string[] = []): string {
  const isPlain = (name: string): boolean => !/["[]/.test(name) && readNames(name)[0] === name;
  return names.map((name) => (isPlain(name) ? name : `"${name.replaceAll('"', '""')}"`)).join('; ');
}

/** The groups of a link that is made of these parts: whatever cuts one of them cuts it. Undefined if there are none. */
export function risksOfAll(parts: readonly { risks?: string[] }[]): string[] | undefined {
  const all = [...new Set(parts.flatMap(({ risks = [] }) => risks))];
  return all.length ? all : undefined;
}

export function setRisks(link: { risks?: string[] }, risks: readonly string[]): void {
  if (risks.length) link.risks = [...new Set(risks)];
  else delete link.risks;
}

function changeRisks({ links }: Linked, change: (link: Required<AtRisk>) => string[] | false): void {
  plain(links).forEach(({ id, risks = [] }, i) => {
    const changed = change({ id, risks });
    if (changed) setRisks(links[i], changed);
  });
}

/** Gives names that no group has, nor any earlier call. */
export function riskNamer(scenario: Linked, stem = 'Risk'): () => string {
  const next = idMaker([...riskGroups({ links: plain(scenario.links) }).keys()].map((id) => ({ id })));
  return () => next(`${stem} `);
}

/** Adds the links to each group, which is made if it is new. */
export function addToRisks(scenario: Linked, groups: readonly { name: string; links: readonly string[] }[]): void {
  const added = Map.groupBy(
    groups.flatMap(({ name, links }) => links.map((id) => ({ id, name }))),
    ({ id }) => id,
  );
  changeRisks(
    scenario,
    ({ id, risks }) => added.has(id) && [...risks, ...(added.get(id) ?? []).map(({ name }) => name)],
  );
}

/** Takes the links out of the groups. Without `linkIds`, that ends the groups. */
export function takeOutOfRisks(scenario: Linked, names: readonly string[], linkIds?: readonly string[]): void {
  const [gone, chosen] = [new Set(names), linkIds && new Set(linkIds)];
  changeRisks(scenario, ({ id, risks }) => {
    const kept = risks.filter((name) => !gone.has(name));
    return kept.length < risks.length && (chosen?.has(id) ?? true) && kept;
  });
}

/** `renames` leads from old names to new ones, so groups may swap theirs. */
export function renameRisks(scenario: Linked, renames: ReadonlyMap<string, string>): void {
  const renamed = (name: string): string => renames.get(name) ?? name;
  const holders = Map.groupBy(riskGroups({ links: plain(scenario.links) }).keys(), renamed);
  for (const [name, newName] of renames) {
    if (newName.trim() && holders.get(newName)?.length === 1) continue;
    const cause = newName.trim() ? `another group is called "${newName}"` : 'its name must not be empty';
    throw new InputError(`The risk group "${name}" cannot be renamed: ${cause}.`);
  }
  changeRisks(scenario, ({ risks }) => risks.some((name) => renames.has(name)) && risks.map(renamed));
}
