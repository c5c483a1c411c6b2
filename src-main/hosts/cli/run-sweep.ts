/** Runs a scenario's sweep from the command line. */
import { mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { cellsOf, designInputs, designsPerCell, namedScenario } from '../../comparison/sweep/grid.ts';
import { sweepSetup } from '../../comparison/sweep/setup.ts';
import { csvFile, csvText } from '../../formats/tables/csv.ts';
import { closeWorkers } from '../../jobs/pool.ts';
import { startSweep, type SweepOutcome } from '../../jobs/sweep-job.ts';
import { InputError } from '../../model/diagnostic.ts';
import { currencyOf, type Scenario } from '../../model/scenario.ts';
import type { SweepCell, SweepSetup } from '../../model/sweeps/sweep.ts';
import { MEASURES, type MeasureKey } from '../../model/sweeps/measures.ts';
import { SWEEP_PRESETS } from '../../model/sweeps/presets.ts';
import { reportFormatOf, writeSweepReport } from '../../reports/write-report.ts';
import { reportStamp } from '../../store/package-root.ts';
import * as words from '../../wording/sweep.ts';
import { inputsText, valueText } from '../../model/sweeps/values.ts';
import { sweepWarnings } from '../../wording/sweep.ts';
import type { SweepFlags } from './commands/sweep.ts';
import { attempt } from './file-errors.ts';
import { readScenario } from './input.ts';
import { checkOutput, deliver, jsonText, writeOutput } from './output.ts';
import { statusLine, stopOnInterrupt } from './progress.ts';
import { EXIT, table, tell } from './terminal.ts';

function setupFor(scenario: Scenario, flags: SweepFlags): SweepSetup {
  const { vary, preset, method, time, seed, iterations } = flags;
  const asked = preset ? SWEEP_PRESETS[preset].request(scenario) : { vary };
  if (!asked.vary) throw new InputError('Say what to vary, as in --vary cost.perKm=100,300,900, or give a --preset.');
  const { againstPeak, measure } = { ...asked, ...flags };
  return sweepSetup(scenario, {
    vary: asked.vary,
    againstPeak,
    measure,
    options: { method, seconds: time, seed, iterations },
  });
}

function figureTable(setup: SweepSetup, cells: SweepCell[], currency: string): string[][] {
  const [first, second] = setup.axes;
  const heading = (of: { label: string; unit?: string }): string => words.headingOf(of, currency);
  const keys = words.listedMeasures(setup, setup.measure);
  const text = (cell: SweepCell, key: MeasureKey): string => words.measureText(cell, key);
  if (!second)
    return [
      [heading(first), ...keys.map((key) => heading(MEASURES[key]))],
      ...cells.map((cell, i) => [valueText(first.values[i]), ...keys.map((key) => text(cell, key))]),
    ];
  const width = second.values.length;
  return [
    [`${heading(first)} \\ ${heading(second)}`, ...second.values.map(valueText)],
    ...first.values.map((value, row) => [
      valueText(value),
      ...cells.slice(row * width, (row + 1) * width).map((cell) => text(cell, setup.measure)),
    ]),
  ];
}

function summaryOf(scenario: Scenario, setup: SweepSetup, cells: SweepCell[]): string[] {
  const currency = currencyOf(scenario);
  const unit = words.unitText(MEASURES[setup.measure].unit, currency);
  const rows = figureTable(setup, cells, currency);
  const widths = rows[0].map((_, n) => Math.max(...rows.map((row) => row[n].length)));
  const borrowed = cells.filter((cell) => cell.borrowed ?? cell.peak?.borrowed).length;
  return [
    `${scenario.name}: ${words.sweepTitle(setup, setup.measure)}${unit && `, in ${unit}`} (${words.optionsText(setup)})`,
    ...table(rows.map((row) => row.map((text, n) => text.padStart(widths[n])))),
    ...(borrowed
      ? [`In ${borrowed} of ${cells.length} cells, another cell's plan did better than the cell's own, and is kept.`]
      : []),
  ];
}

async function prepareFolder(folder: string): Promise<void> {
  const names = await attempt(`write into ${folder}`, () =>
    mkdir(folder, { recursive: true }).then(() => readdir(folder)),
  );
  if (names.length) throw new InputError(`Cannot write into ${folder}: it is not empty. Give --plans a new folder.`);
}

/** Cells are numbered from 1, in the order of the results. */
async function writePlans(folder: string, base: Scenario, setup: SweepSetup, { designs }: SweepOutcome): Promise<void> {
  const perCell = designsPerCell(setup);
  for (const [place, { result, plan }] of designs) {
    const stem = join(folder, `cell-${Math.floor(place / perCell) + 1}${place % perCell ? '-peak' : ''}`);
    const files = {
      [`${stem}.json`]: namedScenario(base, setup, place, result.borrowed?.from, result.way),
      [`${stem}.plan.json`]: plan,
    };
    for (const [path, document] of Object.entries(files))
      if (document) await attempt(`write ${path}`, () => writeFileAtomic(path, jsonText(document)));
  }
  tell(`Wrote the scenarios and plans into ${folder}.`);
}

async function sweep(scenario: Scenario, setup: SweepSetup): Promise<SweepOutcome> {
  const [line, startedMs] = [statusLine(), performance.now()];
  stopOnInterrupt({ stop: () => job.stop() }, 'the cells', line);
  const job = startSweep(scenario, setup, {
    progressed: (progress) => line.show((performance.now() - startedMs) / 1000, words.progressText(progress)),
  });
  return job.ended.finally(() => (line.clear(), closeWorkers()));
}

export async function runSweep(file: string, flags: SweepFlags): Promise<void> {
  const { json, out, plans, demandScale } = flags;
  await checkOutput({ out }, [file]);
  const scenario = await readScenario([file], { demandScale });
  const setup = setupFor(scenario, flags);
  if (plans !== undefined) await prepareFolder(plans);
  for (const warning of sweepWarnings(scenario, { ...setup, vary: setup.axes })) tell(`warning: ${warning}`);

  const outcome = await sweep(scenario, setup);
  const { status, settled, designs } = outcome;
  const inputs = designInputs(setup);
  const results = inputs.map((_, place) => designs.get(place)?.result);
  for (const [place, result] of results.entries())
    if (result?.reason) tell(`warning: At ${inputsText(setup.axes, inputs[place])}: ${result.reason}`);
  if (!settled) tell(`warning: ${words.UNSETTLED}`);
  if (status === 'stopped' || !results.some((result) => result?.status === 'planned')) process.exitCode = EXIT.failed;

  const cells = cellsOf(setup, results);
  const csvOut = out !== undefined && (flags.csv || /\.csv$/i.test(out));
  const format = out === undefined || csvOut ? undefined : reportFormatOf(out);
  const isReport = format === 'pdf' || format === 'html';
  const result = { name: scenario.name, currency: currencyOf(scenario), status, settled, ...setup, cells };
  if (flags.csv && !out) process.stdout.write(csvText([words.sweepRows(setup, cells)]));
  else await deliver({ json, out: csvOut || isReport ? undefined : out }, result, summaryOf(scenario, setup, cells));
  if (csvOut) await writeOutput(out, csvFile([words.sweepRows(setup, cells)]));
  if (out && isReport) await writeOutput(out, await writeSweepReport({ sweep: result, format, ...reportStamp() }));
  if (plans !== undefined) await writePlans(plans, scenario, setup, outcome);
}
