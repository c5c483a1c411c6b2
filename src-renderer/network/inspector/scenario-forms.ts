/** The fields of the objects that belong to the scenario. */
import { DEMAND_RULES, ruleValueText } from '../../../src-main/model/design-rules.ts';
import { InputError } from '../../../src-main/model/diagnostic.ts';
import { measuredKm } from '../../../src-main/editing/courses.ts';
import { itemOf, NOUNS, type NamedKind } from '../../../src-main/editing/lists.ts';
import type { Scenario } from '../../../src-main/model/scenario.ts';
import { put } from '../../components/grid/fields.ts';
import { AMOUNT, COUNT, POSITIVE, readCapacity, readFigure, type Range } from '../../components/grid/figures.ts';
import { RULE_RANGES } from '../../costs/rules.ts';
import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
import { choice, idOptions, namedOptions, type Field, type Option } from './form.ts';

const QUIET = { quiet: true };

interface FigureLook<T> {
  unit?: string;
  /** What an empty field means. Without it, the field cannot be emptied. */
  placeholder?: string;
  /** Reads what is more than a plain figure. */
  parse?(text: string): number | undefined;
  /** What else changes with it. */
  also?(item: T): void;
}

/** Makes fields for one object, which `locate` finds in the scenario or in a draft of it. */
class Fields<T extends object> {
  readonly #open: OpenScenario;
  readonly #locate: (scenario: Scenario) => T;
  readonly item: T;

  constructor(open: OpenScenario, locate: (scenario: Scenario) => T) {
    this.#open = open;
    this.#locate = locate;
    this.item = locate(open.scenario);
  }

  change(label: string, alter: (item: T) => unknown): string | null {
    return this.#open.edit(
      `Change ${label[0].toLowerCase()}${label.slice(1)}`,
      (draft) => alter(this.#locate(draft)),
      QUIET,
    );
  }

  text(label: string, key: keyof T, placeholder: string): Field {
    const commit = (text: string): string | null => this.change(label, (item) => put(item, key, text || undefined));
    return { kind: 'text', label, value: String(this.item[key] ?? ''), placeholder, commit };
  }

  figure(label: string, key: keyof T, range: Range, { unit, placeholder, parse, also }: FigureLook<T> = {}): Field {
    const read = (text: string): number | undefined => {
      try {
        if (parse) return parse(text);
        return !text && placeholder ? undefined : readFigure(text, range, unit);
      } catch (error) {
        throw error instanceof InputError ? new InputError(`${label} ${error.message}.`) : error;
      }
    };
    const commit = (text: string): string | null =>
      this.change(label, (item) => {
        put(item, key, read(text));
        also?.(item);
      });
    return { kind: 'text', figure: true, label, value: String(this.item[key] ?? ''), unit, placeholder, commit };
  }

  /** The option with the empty value removes the field. */
  choice(label: string, key: keyof T, options: Option[]): Field {
    return choice(label, String(this.item[key] ?? ''), options, (value) =>
      this.change(label, (item) => put(item, key, value || undefined)),
    );
  }

  flag(label: string, key: keyof T, absent: boolean): Field {
    const commit = (value: boolean): string | null =>
      this.change(label, (item) => put(item, key, value === absent ? undefined : value));
    return { kind: 'flag', label, value: Boolean(this.item[key] ?? absent), commit };
  }
}

function idField(open: OpenScenario, kind: NamedKind, id: string): Field {
  const commit = (text: string): string | null => open.rename(kind, id, text, QUIET);
  return {
    kind: 'text',
    label: kind === 'user' ? 'Name' : 'Id',
    value: id,
    placeholder: `The ${NOUNS[kind]}’s id`,
    commit,
  };
}

export function nodeFields(open: OpenScenario, id: string): Field[] {
  const fields = new Fields(open, (scenario) => itemOf(scenario, 'node', id));
  const { item } = fields;
  const planar =
    item.lon === undefined && (item.x !== undefined || open.scenario.nodes.some(({ x }) => x !== undefined));
  // Coordinates come in pairs: giving one gives the other, and emptying one empties both.
  const coordinate = (label: string, key: 'x' | 'y' | 'lon' | 'lat', other: typeof key, most?: number): Field =>
    fields.figure(label, key, most ? { least: -most, most } : {}, {
      unit: planar ? 'km' : '°',
      placeholder: 'None',
      also: (node) => put(node, other, node[key] === undefined ? undefined : (node[other] ?? 0)),
    });
  return [
    fields.text('Name', 'name', id),
    idField(open, 'node', id),
    ...(planar
      ? [coordinate('X', 'x', 'y'), coordinate('Y', 'y', 'x')]
      : [coordinate('Latitude', 'lat', 'lon', 90), coordinate('Longitude', 'lon', 'lat', 180)]),
    fields.flag('May hold a switch', 'candidate', true),
  ];
}

export function linkFields(open: OpenScenario, id: string): Field[] {
  const fields = new Fields(open, (scenario) => itemOf(scenario, 'link', id));
  const measurable = measuredKm(open.view.node(fields.item.a), open.view.node(fields.item.b)) !== undefined;
  return [
    idField(open, 'link', id),
    fields.figure('Length', 'km', AMOUNT, { unit: 'km' }),
    ...(measurable ? [fields.flag('Length follows the coordinates', 'autoKm', false)] : []),
    fields.figure('Capacity', 'vc4', AMOUNT, { unit: 'VC-4', placeholder: 'Unlimited', parse: readCapacity }),
    fields.text('Ring', 'ring', 'None'),
  ];
}

export function userFields(open: OpenScenario, id: string): Field[] {
  const fields = new Fields(open, (scenario) => itemOf(scenario, 'user', id));
  const { view, scenario } = open;
  const nodes = namedOptions(scenario.nodes, (node) => view.nodeName(node));
  const sites = nodes.filter(({ value }) => view.node(value).candidate !== false || value === fields.item.switchAt);
  const homing = [
    { value: '', label: `As the rule (${view.rules.dualHoming ? 'yes' : 'no'})` },
    { value: 'true', label: 'Yes' },
    { value: 'false', label: 'No' },
  ];
  return [
    idField(open, 'user', id),
    fields.choice('Node', 'node', nodes),
    fields.choice('Rate', 'rate', idOptions(scenario.rates)),
    fields.figure('Ports', 'ports', COUNT, { placeholder: '1' }),
    fields.choice('Pinned to', 'switchAt', [{ value: '', label: 'Not pinned' }, ...sites]),
    choice('Dual-homed', String(fields.item.dualHomed ?? ''), homing, (value) =>
      fields.change('Dual homing', (user) => put(user, 'dualHomed', value ? value === 'true' : undefined)),
    ),
  ];
}

export function demandFields(open: OpenScenario, id: string): Field[] {
  const fields = new Fields(open, ({ demands }) => demands[Number(id)]);
  const source =
    fields.item.onOff &&
    (new Fields(open, ({ demands }) => demands[Number(id)].onOff ?? {}) as Fields<Record<string, number>>);
  const bandwidth = source
    ? [
        source.figure('Peak', 'peakMbps', POSITIVE, { unit: 'Mbit/s' }),
        source.figure('Mean', 'meanMbps', POSITIVE, { unit: 'Mbit/s' }),
        source.figure('Burst', 'burstMs', POSITIVE, { unit: 'ms' }),
        source.figure('Loss target', 'loss', { above: 0, below: 1 }),
        source.figure('Delay target', 'delayMs', AMOUNT, { unit: 'ms' }),
      ]
    : [fields.figure('Bandwidth', 'mbps', AMOUNT, { unit: 'Mbit/s' })];
  return [
    fields.figure('Connections', 'count', COUNT, { placeholder: '1' }),
    ...bandwidth,
    ...DEMAND_RULES.map(([name, rule]) =>
      fields.figure(rule.label, name, RULE_RANGES[rule.kind], {
        unit: rule.unit,
        placeholder: ruleValueText(rule, open.view.rules[name]),
      }),
    ),
    fields.flag('Duplex', 'duplex', false),
    fields.flag('Restore after a failure', 'restore', true),
  ];
}
