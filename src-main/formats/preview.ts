/** What an import would do, with its errors as part of the answer. */
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { diagnosticText, InputError } from '../model/diagnostic.ts';
import { geographyWarnings } from '../model/geography-warnings.ts';
import { sum } from '../support/numbers.ts';
import type { Scenario } from '../model/scenario.ts';
import { importScenario, type ImportOptions } from './import.ts';
import type { InputFile, Source } from './source.ts';
import type { ImportPreview, MapPreview, Totals } from './tables/choices.ts';
import { KINDS, TABLE_KINDS } from './tables/kinds.ts';
import { previewTable } from './tables/preview.ts';
import { noteOn, TableError, type Table } from './tables/table.ts';

function totalsOf({ nodes, links, users, demands }: Scenario): Totals {
  const mbps = sum(demands, ({ count = 1, mbps = 0, onOff }) => count * (onOff?.peakMbps ?? mbps));
  return { nodes: nodes.length, links: links.length, users: users.length, demands: demands.length, mbps };
}

/** Every reader names the command line's flags in this one form: "choose its kind (--kind KIND)". */
const withoutFlags = (message: string): string => message.replace(/ \(--[a-z][^)]*\)/g, '');

function shownNote(note: string, files: InputFile[]): string {
  const text = withoutFlags(note);
  if (files.length !== 1 || ![':', ','].some((mark) => text.startsWith(`${files[0].name}${mark} `))) return text;
  const rest = text.slice(files[0].name.length + 2);
  return rest.charAt(0).toUpperCase() + rest.slice(1);
}

export async function previewImport(files: InputFile[], options: ImportOptions): Promise<ImportPreview> {
  let [sources, tables]: [Source[], Table[]] = [[], []];
  let map = null as MapPreview | null;
  let suggestedScale: number | null = null;
  let outcome: Pick<ImportPreview, 'totals' | 'inService' | 'notes' | 'warnings' | 'errors'>;
  try {
    const {
      scenario,
      notes,
      warnings = [],
    } = await importScenario(files, {
      ...options,
      onFound: (...found) => ([sources, tables] = found),
      onJoined: (joined) => (map = { ...joined, network: null }),
      onScaleSuggested: (scale) => (suggestedScale ??= scale),
    });
    if (map)
      map.network = { ...scenario, users: [], demands: [], notes: undefined, locked: undefined, existing: undefined };
    const doubts = geographyWarnings(scenario).map(diagnosticText);
    outcome = { totals: totalsOf(scenario), notes, warnings: [...warnings, ...doubts], errors: [] };
    if (scenario.existing && !isDeepStrictEqual(scenario.existing, options.into?.existing)) {
      const { switches = [], trunks = [], access = [] } = scenario.existing;
      outcome.inService = { switches: switches.length, trunks: trunks.length, access: access.length };
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const causes = error.diagnostics.filter(({ severity }) => severity === 'error');
    const errors =
      error instanceof TableError ? error.faults : causes.map((cause) => ({ message: diagnosticText(cause) }));
    const warnings = tables.flatMap((table) => table.warnings.map((warning) => noteOn(table, warning)));
    outcome = { totals: null, notes: sources.flatMap(({ notes }) => notes), warnings, errors };
  }
  return {
    ...outcome,
    shown: {
      notes: outcome.notes.map((note) => shownNote(note, files)),
      warnings: outcome.warnings.map((warning) => shownNote(warning, files)),
      errors: outcome.errors.map((error) => ({ ...error, message: withoutFlags(error.message) })),
    },
    map,
    files: files.map(({ name }, i) => ({
      name: basename(name),
      format: sources[i]?.format ?? null,
      codePage: sources[i]?.codePage ?? null,
    })),
    before: options.into ? totalsOf(options.into) : null,
    suggestedScale,
    layers: sources.find(({ layers }) => layers)?.layers ?? null,
    kinds: TABLE_KINDS.map((key) => ({ key, label: KINDS[key].label })),
    tables: tables.map((table) => previewTable(table, outcome.errors, files.length)),
  };
}
