/** The rows of the table of settings. */
import { RULE_LIST } from '../../model/design-rules.ts';
import { field, optional, OTHER, ruleFields, type Field } from './fields.ts';

/** A file whose settings give the version holds a whole scenario. */
export const VERSION = field('version', 'Scenario format', 'count');
export const NOTE = field('notes', 'Note', 'text');
export const SETTINGS: Field[] = [
  VERSION,
  field('name', 'Name', 'text'),
  field('cost.perHop', 'Cost per hop', 'amount', 'perhop'),
  field('cost.perKm', 'Cost per km', 'amount', 'perkm'),
  optional(field('cost.perHopPerYear', 'Cost per hop per year', 'amount', 'perhopperyear')),
  optional(field('cost.perKmPerYear', 'Cost per km per year', 'amount', 'perkmperyear')),
  optional(field('cost.perMove', 'Cost per move', 'amount', 'permove')),
  optional(field('horizon.years', 'Horizon in years', 'count', 'horizon horizonyears years')),
  optional(field('horizon.discountRate', 'Discount rate', 'share', 'wacc')),
  ...ruleFields(RULE_LIST, 'design.', [
    field('design.allocation', 'Allocation', ['peak', 'effective']),
    field('design.maxUtilisation', 'Max utilisation', 'share', 'maxutilization'),
    { ...field('design.overhead', 'Cell overhead', 'overhead', 'overhead'), optional: true },
    field('design.maxHops', 'Max hops', 'count'),
    field('design.levels', 'Levels', 'count'),
    field('design.maxRegionSize', 'Max region size', 'count'),
    field('design.protection', 'Protection', ['none', 'trunks', 'access', 'all']),
  ]),
  OTHER,
];
