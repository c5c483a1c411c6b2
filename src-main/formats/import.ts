/** Files of any known format, in; one checked scenario, out. */
import { parse } from 'node:path';
import { splitToFit } from '../editing/traffic/connections.ts';
import { designRules } from '../model/design-rules.ts';
import { InputError } from '../model/diagnostic.ts';
import { parseScenario } from '../model/parse-scenario.ts';
import { SCENARIO_FORMAT, SCENARIO_VERSION, type Scenario } from '../model/scenario.ts';
import { riskGroups } from '../model/survivability.ts';
import { countOf, formatNumber } from '../support/numbers.ts';
import { addDrafts } from './draft/add-drafts.ts';
import type { Scaling } from './draft/demands.ts';
import { DEFAULT_COST } from './draft/price-list.ts';
import type { FileContent } from './format.ts';
import type { MapOptions } from './maps/join.ts';
import { takeMaps } from './maps/sheets.ts';
import { mergeScenario } from './merge.ts';
import { readSource } from './registry.ts';
import { takeModulePrices } from './sndlib-notes.ts';
import { Source, type InputFile } from './source.ts';
import type { LayerChoice, TableOptions } from './tables/choices.ts';
import { mainFile } from './tables/drafts.ts';
import { isExisting } from './tables/existing-tables.ts';
import { findTables } from './tables/find-tables.ts';
import { EXISTING_KINDS } from './tables/existing-kinds.ts';
import { addTables, readTables } from './tables/read-tables.ts';
import { leaveOut, noteOn, type Table } from './tables/table.ts';
import { Tally } from './tally.ts';

export interface ImportOptions extends TableOptions, LayerChoice, MapOptions, Partial<Scaling> {
  /** The scenario to add to. It is not changed; the result is a copy. */
  into?: Scenario;
  /** The code page of text that is not Unicode. */
  encoding?: string;
  /** Is given what has been recognised so far, for a preview to show even if the import then fails. */
  onFound?(sources: Source[], tables: Table[]): void;
}

export interface Imported {
  scenario: Scenario;
  /** What this import assumed. The scenario's own `notes` end with the same sentences. */
  notes: string[];
  /** Those of the notes that say something may have been misread, or is left out. */
  warnings?: string[];
}

function emptyScenario(name: string): Scenario {
  const lists = { nodes: [], links: [], rates: [], switchTypes: [] };
  return {
    format: SCENARIO_FORMAT,
    version: SCENARIO_VERSION,
    name,
    ...lists,
    cost: { ...DEFAULT_COST },
    users: [],
    demands: [],
  };
}

/** A constant-rate connection that outgrows the fastest trunk is split. */
function scaleTraffic(scenario: Scenario, scale: number, notes: string[]): void {
  const fastestMbps = scenario.rates.reduce((most, { payloadMbps }) => Math.max(most, payloadMbps), 0);
  const largestMbps = fastestMbps * (scenario.design?.maxUtilisation ?? 1);
  scenario.demands = scenario.demands.map((demand) => {
    const { mbps = 0, onOff } = demand;
    if (!onOff) return splitToFit({ ...demand, mbps: mbps * scale }, largestMbps);
    return { ...demand, onOff: { ...onOff, peakMbps: onOff.peakMbps * scale, meanMbps: onOff.meanMbps * scale } };
  });
  notes.push(`The bandwidth of every demand of "${scenario.name}" is multiplied by ${scale}.`);
}

function setOverhead(scenario: Scenario, overhead: number, notes: string[]): void {
  if (overhead === designRules(scenario).overhead) return;
  scenario.design = { ...scenario.design, overhead };
  notes.push(`Each Mbit/s of traffic is taken to need ${formatNumber(overhead, 4)} Mbit/s of cells.`);
}

/** Throws an InputError that names the file and the line or object at fault. */
export async function importScenario(
  files: InputFile[],
  {
    into,
    demandScale = 1,
    encoding,
    choices,
    decimal,
    joinSpans,
    inService = false,
    linkPrices,
    overhead,
    layer,
    trafficLayer,
    onFound,
    onScaleSuggested,
    snapMetres,
    onJoined,
  }: ImportOptions = {},
): Promise<Imported> {
  if (!files.length) throw new InputError('There is no file to import.');
  if (!(demandScale >= 1e-12 && demandScale <= 1e12)) {
    throw new InputError(`The demand scale must be a number from 1e-12 to 1e12, not ${demandScale}.`);
  }
  if (overhead !== undefined && !(overhead > 0 && overhead <= 100))
    throw new InputError(`The cell overhead must be above 0 and at most 100, not ${overhead}.`);
  const sources = files.map((file) => new Source(file, encoding, { layer, trafficLayer }));
  onFound?.(sources, []);
  const tally = new Tally(into);
  const contents: FileContent[] = [];
  for (const source of sources) {
    for (const content of await readSource(source)) {
      tally.add(source.name, content);
      contents.push(content);
    }
  }
  const allSheets = contents.flatMap((content) => ('sheets' in content ? content.sheets : []));
  const { sheets, maps } = await takeMaps(allSheets, choices);
  const drafts = contents.flatMap((content) => ('draft' in content ? content.draft : [])).concat(maps);
  const hasLinks = drafts.some(({ links, lines }) => links.length || lines?.length);
  const tables = findTables(sheets, choices, hasLinks ? 'file' : into?.links.length ? 'scenario' : undefined, {
    asked: inService,
    added: Boolean(into),
    hasSwitches: Boolean(into?.existing?.switches?.length),
  });
  for (const table of tables.filter(({ kind, sheet }) => !kind && maps.some(({ file }) => file === sheet.file)))
    leaveOut(table, 'its kind cannot be told, so it is left out. To read it, choose its kind (--kind KIND)');
  onFound?.(sources, tables);
  const notes = sources.flatMap((source) => source.notes);
  if (linkPrices) takeModulePrices(drafts, notes);
  const scenarios = contents.flatMap((content) => ('scenario' in content ? content.scenario : []));
  const fromTables = readTables(tables, { decimal, joinSpans }, notes);
  scenarios.push(...fromTables.scenarios);
  const isNew = !into && !scenarios.length;

  if (demandScale !== 1) for (const each of scenarios) scaleTraffic(each, demandScale, notes);
  if (overhead) for (const each of scenarios) setOverhead(each, overhead, notes);
  const scenario =
    structuredClone(into) ??
    scenarios.shift() ??
    emptyScenario(drafts[0]?.name ?? parse(mainFile(fromTables.items) ?? '').name);
  for (const other of scenarios) mergeScenario(scenario, other, notes);
  for (const { links, lines = [], nodes } of drafts) fromTables.risks.mark([...links, ...lines], nodes);
  const joinMaps = async (): Promise<void> => {
    if (!drafts.some(({ lines }) => lines)) return;
    (await import('./maps/join.ts')).joinMaps(drafts, scenario, { snapMetres, onJoined });
  };
  // Lines may end at the sites of a table. Where tables have none, their traffic may name the nodes that lines make.
  if (!fromTables.items.nodes.length && !fromTables.items.links.length) await joinMaps();
  drafts.push(...addTables(fromTables, scenario, isNew, drafts, notes));
  await joinMaps();
  if (overhead && isNew) setOverhead(scenario, overhead, notes);
  const own = overhead === designRules(scenario).overhead ? undefined : overhead;
  if (own) notes.push(`The added demands get a cell overhead of their own, ${formatNumber(own, 4)}.`);
  const late = drafts.length
    ? addDrafts(scenario, drafts, { demandScale, overhead: own, onScaleSuggested }, notes)
    : [];
  fromTables.risks.mark(scenario.links, scenario.nodes);
  fromTables.risks.finish();
  if (fromTables.items.risks.length)
    notes.push(`With the table of shared risks, the scenario has ${countOf(riskGroups(scenario).size, 'group')}.`);
  if (EXISTING_KINDS.some((kind) => fromTables.items[kind].length)) {
    const { addExisting, addExistingIfSound } = await import('./tables/existing-rows.ts');
    const isMeant = inService || !drafts.length || tables.some(({ kind, chosen }) => chosen && isExisting(kind));
    late.push(...(isMeant ? addExisting : addExistingIfSound)(fromTables.items, scenario, notes));
  } else if (inService && !tables.some(({ kind }) => kind === 'existingSwitches'))
    throw new InputError(
      'No table lists switches, trunks or access lines. Title them so, or choose the kind of each (--kind existingSwitches).',
    );
  const warnings = [...tables.flatMap((table) => table.warnings.map((warning) => noteOn(table, warning))), ...late];
  notes.push(...late);

  // A lone scenario file has been checked as it was read.
  if (!notes.length) return { scenario: tables.length ? parseScenario(scenario) : scenario, notes };
  scenario.notes = [...(scenario.notes ?? []), ...notes];
  return { scenario: parseScenario(scenario), notes, warnings };
}
