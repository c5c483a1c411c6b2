/** What a sweep can vary: any scalar of a scenario, by its JSON path, and the traffic as a whole. */
import { z } from 'zod';
import { demandNumber } from '../../support/numbers.ts';
import { designRules, RULE_LIST } from '../design-rules.ts';
import { InputError } from '../diagnostic.ts';
import { scenarioSchema } from '../scenario-schema.ts';
import type { Scenario } from '../scenario.ts';
import { SURVIVAL_CHOICE_NAMES } from '../survival-choices.ts';
import type { SweepValue } from './sweep.ts';

export const TRAFFIC = 'traffic';
/** The plain choice of what to survive, which sets several rules. */
export const SURVIVE = 'survive';
export const ALLOCATION = 'design.allocation';
/** In place of an id: every item of the list. */
const EVERY = '*';

export interface SweepInput {
  /** The one spelling that all of its spellings come to. */
  path: string;
  label: string;
  unit?: string;
  schema: z.ZodType;
  /** The way from the scenario to the field. Empty for the traffic and for the plain choice. */
  keys: (string | number)[];
}

const ALIASES = new Map(
  Object.entries({
    'cost.perKm': ['lambda', 'λ', 'perkm'],
    'cost.perHop': ['gamma', 'γ', 'perhop'],
    'horizon.years': ['years', 'horizon'],
    'horizon.discountRate': ['discount', 'discountrate'],
    'cost.perMove': ['permove'],
    [ALLOCATION]: ['allocation'],
    'design.maxUtilisation': ['utilisation', 'utilization', 'maxutilisation', 'design.maxutilization'],
    'design.protection': ['protection'],
    'design.restoration': ['restoration'],
    [TRAFFIC]: ['traffic', 'growth'],
  }).flatMap(([path, names]) => names.map((name) => [name, path])),
);

const WORDS: Record<string, [label: string, unit?: string] | undefined> = {
  perKm: ['Price per km (λ)', 'cost/km'],
  perHop: ['Price per link (γ)', 'cost'],
  ...Object.fromEntries(
    RULE_LIST.map(([name, { kind, label, noun, unit }]) => [
      name,
      [noun ?? label, kind === 'count' ? undefined : unit],
    ]),
  ),
  g1: ['transport factor (g1)'],
  g2: ['fixed price (g2)', 'cost'],
  cost: ['cost', 'cost'],
  perKmPerYear: ['Yearly price per km', 'cost/km'],
  perHopPerYear: ['Yearly price per link', 'cost'],
  perMove: ['Price of a move', 'cost'],
  years: ['Horizon', 'years'],
  discountRate: ['Discount rate'],
  g2PerYear: ['yearly fixed price', 'cost'],
  costPerYear: ['yearly cost', 'cost'],
  siteCost: ['site cost', 'cost'],
  siteCostPerYear: ['yearly site cost', 'cost'],
  capacityMbps: ['capacity', 'Mbit/s'],
  km: ['length', 'km'],
  vc4: ['capacity', 'VC-4'],
};
const NOUNS: Record<string, string | undefined> = {
  nodes: 'Node',
  links: 'Link',
  rates: 'Rate',
  switchTypes: 'Switch',
  users: 'User',
  demands: 'Demand',
};
/** These name or describe things, and have no bearing on a design. */
const DESCRIPTIVE = new Set(
  'format version name notes currency reliability id locked existing ring autoKm lon lat x y'.split(' '),
);

const PATH_HELP =
  'Vary lambda (cost.perKm), gamma (cost.perHop), traffic, survive, or any value by its path in the scenario, as in ' +
  'design.allocation, design.maxUtilisation, design.protection, rates.ID.g2 or switchTypes.ID.cost.';

/** The schema without its "optional" and "nullable". */
export function bare(schema: z.ZodType): z.ZodType {
  return schema instanceof z.ZodOptional || schema instanceof z.ZodNullable
    ? bare(schema.unwrap() as z.ZodType)
    : schema;
}

type Item = Record<string | number, unknown> | undefined;

/** The item that `rest` starts by naming, and what follows the name. Ids may hold dots, so the longest that fits counts. */
function readItem(items: Item[], rest: string): [place: number | string, rest: string] | undefined {
  const ids = items.map((item) => item?.id);
  const place = (name: string): number | string | undefined => {
    if (/^\d+$/.test(name) && Number(name) < items.length) return Number(name);
    return ids.includes(name) ? ids.indexOf(name) : name === EVERY ? EVERY : undefined;
  };
  const [, quote, inside, after] = /^\[(["']?)(.*?)\1\](.*)$/s.exec(rest) ?? [];
  if (inside !== undefined) {
    const found = quote ? ids.indexOf(inside) : place(inside);
    return found === undefined || found === -1 ? undefined : [found, after];
  }
  const ends = [...rest.matchAll(/(?<=.)\.|$/gs)].map(({ index }) => index);
  const fitting = ends.filter((index) => place(rest.slice(1, index)) !== undefined);
  const end = fitting.findLast((index) => index < rest.length) ?? fitting.at(0);
  return end === undefined ? undefined : [place(rest.slice(1, end)) as number | string, rest.slice(end)];
}

/** An id that reads as a place in the list, or as all of it, is quoted. */
export const itemPath = (list: string, id: string): string =>
  /^\d+$|^\*$/.test(id) ? `${list}["${id}"]` : `${list}.${id}`;

/** Throws an InputError that names what is allowed. */
export function findInput(scenario: Scenario, written: string): SweepInput {
  const given = written.trim().replace(/^\$?\./, '');
  const spelled = ALIASES.get(given.toLowerCase()) ?? given;
  if (spelled === TRAFFIC)
    return { path: TRAFFIC, label: 'Traffic', unit: '×', schema: z.number().positive().max(1000), keys: [] };

  if (spelled.toLowerCase() === SURVIVE)
    return { path: SURVIVE, label: 'Survivability', schema: z.enum(SURVIVAL_CHOICE_NAMES), keys: [] };

  const refuse = (cause: string): never => {
    throw new InputError(`"${written}" cannot be varied: ${cause}`);
  };
  const keys: SweepInput['keys'] = [];
  let [schema, at, rest, path, owner] = [scenarioSchema as z.ZodType, scenario as Item, `.${spelled}`, '', ''];
  for (let shape = bare(schema); shape instanceof z.ZodObject || shape instanceof z.ZodArray; shape = bare(schema)) {
    if (shape instanceof z.ZodArray) {
      const items = (at ?? []) as unknown as Item[];
      if (!items.length) refuse(`the scenario has no ${path}.`);
      const ids = items.slice(0, 8).flatMap((item) => (item?.id ? `${item.id}` : []));
      const byId = ids.length ? `by id (${ids.join(', ')}${items.length > ids.length ? ', …' : ''}), ` : '';
      const [place, after] =
        readItem(items, rest) ??
        refuse(`name one of ${path} ${byId}by place (0 to ${items.length - 1}), or all of them by ${EVERY}.`);
      at = typeof place === 'number' ? items[place] : undefined;
      const id = at?.id as string | undefined;
      owner = id ?? (typeof place !== 'number' ? (NOUNS[path] ?? path) : `Demand ${demandNumber(place)}`);
      path = id === undefined ? `${path}.${place}` : itemPath(path, id);
      [schema, rest] = [shape.element as z.ZodType, after];
      keys.push(place);
    } else {
      const fields = Object.keys(shape.shape).filter((field) => !DESCRIPTIVE.has(field));
      const [whole = '', dotted, quoted] = /^(?:\.([^.[]*)|\[["'](\w+)["']\])/.exec(rest) ?? [];
      const key =
        fields.find((field) => field.toLowerCase() === (dotted ?? quoted)?.toLowerCase()) ??
        refuse(path ? `the fields of ${path} are ${fields.join(', ')}.` : `there is no such input. ${PATH_HELP}`);
      [schema, at, rest, path] = [
        shape.shape[key],
        at?.[key] as Item,
        rest.slice(whole.length),
        `${path}${path && '.'}${key}`,
      ];
      keys.push(key);
    }
  }
  if (rest) refuse(`${path} is a single value, and has no fields.`);
  const field = String(keys.at(-1));
  const [name, unit] = WORDS[field] ?? [field];
  if (keys[2] === 'expansion') {
    const links = scenario.links.filter((_, i) => keys[1] === EVERY || keys[1] === i);
    if (!links.some(({ expansion }) => expansion)) refuse('there is no such expansion. Give the link its step first.');
    owner += ' expansion';
  }
  return { path, label: owner ? `${owner} ${name}` : name, unit, schema, keys };
}

/** Undefined where it is not set, or has no single value. */
export function presentValue(scenario: Scenario, { keys }: SweepInput): SweepValue | undefined {
  if (!keys.length) return undefined;
  const filled = { ...scenario, design: designRules(scenario) };
  // For every item of a list, it is the value that those which have one share.
  const valueAt = (at: unknown, [key, ...rest]: SweepInput['keys']): unknown => {
    if (key === undefined) return at;
    if (key !== EVERY) return valueAt((at as Item)?.[key], rest);
    const values = new Set((at as unknown[]).flatMap((item) => valueAt(item, rest) ?? []));
    return values.size === 1 ? [...values][0] : undefined;
  };
  const value = valueAt(filled, keys);
  return value === Infinity ? null : (value as SweepValue | undefined);
}

/** A copy with the field set, which shares all that is unchanged. */
export function withValue<T>(root: T, [key, ...keys]: SweepInput['keys'], value: SweepValue): T {
  if (key === undefined) return value as T;
  if (!Array.isArray(root)) return { ...root, [key]: withValue((root as Item)?.[key], keys, value) };
  // Of all demands, a field of constant traffic is set on the constant ones only, and likewise for on-off traffic.
  // Of all links, a field of an expansion is set on those that have one.
  const applies = (item: Item): boolean =>
    !['mbps', 'onOff', 'expansion'].includes(`${keys[0]}`) || item?.[keys[0]] !== undefined;
  return root.map((item, i) =>
    i === key || (key === EVERY && applies(item)) ? withValue(item, keys, value) : item,
  ) as T;
}
