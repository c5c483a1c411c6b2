/** The prices of the selected nodes and links, of one or of several at once. */
import { InputError, type Subject } from '../../../src-main/model/diagnostic.ts';
import type { Scenario } from '../../../src-main/model/scenario.ts';
import { LINK_PRICES, offersMorePrices, SITE_PRICES, type PriceField } from '../../costs/more-prices.ts';
import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
import type { Field } from './form.ts';

/** Stands for several values. It is a value itself, so that emptying the field clears them all. */
const VARIOUS = 'Various';

function fieldsOf<T extends { id: string }>(
  open: OpenScenario,
  prices: PriceField<T>[],
  listOf: (scenario: Scenario) => T[],
  ids: Set<string>,
): Field[] {
  const items = listOf(open.scenario);
  const selected = [...items.keys()].filter((i) => ids.has(items[i].id));
  return prices.flatMap((price): Field[] => {
    const places = selected.filter((i) => price.appliesTo?.(items[i]) ?? true);
    if (!places.length) return [];
    const shared = (of: (item: T) => string): string => {
      const texts = new Set(places.map((i) => of(items[i])));
      return texts.size > 1 ? VARIOUS : [...texts][0];
    };
    const write = (draft: Scenario, text: string): void => {
      try {
        for (const i of places) price.write(listOf(draft)[i], text);
      } catch (error) {
        throw error instanceof InputError ? new InputError(`${price.title} ${error.message}.`) : error;
      }
    };
    return [
      {
        kind: 'text',
        figure: true,
        label: price.title,
        unit: price.unit(),
        value: shared((item) => String(price.of(item) ?? '')),
        placeholder: shared(price.absent),
        commit: (text) =>
          open.edit(`Change ${price.title.toLowerCase()}`, (draft) => write(draft, text), { quiet: true }),
      },
    ];
  });
}

export function priceFields(open: OpenScenario, subjects: Subject[]): Field[] {
  if (!offersMorePrices(open.scenario)) return [];
  const idsOf = (kind: Subject['kind']): Set<string> =>
    new Set(subjects.flatMap((it) => (it.kind === kind ? it.id : [])));
  return [
    ...fieldsOf(open, SITE_PRICES, ({ nodes }) => nodes, idsOf('node')),
    ...fieldsOf(open, LINK_PRICES, ({ links }) => links, idsOf('link')),
  ];
}
