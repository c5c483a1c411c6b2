/** A report from its request to its bytes. */
import { XLSX_TYPE } from '../formats/tables/workbook-writer.ts';
import type { Comparison, NamedPlan } from '../model/comparison.ts';
import { fault, InputError } from '../model/diagnostic.ts';
import type { MapLayer } from '../model/report-options.ts';
import type { Roadmap } from '../model/roadmap.ts';
import type { SweepResult } from '../model/sweeps/sweep.ts';
import { checkPlan } from '../planning/check-plan.ts';
import type { Report, ReportContext } from './report.ts';

export const REPORT_TYPES = {
  pdf: 'application/pdf',
  html: 'text/html; charset=utf-8',
  xlsx: XLSX_TYPE,
  svg: 'image/svg+xml',
};

export type ReportFormat = keyof typeof REPORT_TYPES;
export type DocumentFormat = Exclude<ReportFormat, 'svg'>;

export interface ReportRequest extends ReportContext {
  /** One plan, which must be valid, or several to compare. */
  plans: NamedPlan[];
  /** Of `plans`, if the caller has it already. It takes most of a report's time. */
  comparison?: Comparison;
  format: ReportFormat;
  /** Of one plan's map as SVG. */
  layer?: MapLayer;
}

export function reportFormatOf(fileName: string): ReportFormat | undefined {
  const ending = fileName.toLowerCase().replace(/\.htm$/, '.html');
  return (Object.keys(REPORT_TYPES) as ReportFormat[]).find((format) => ending.endsWith(`.${format}`));
}

/** The SVG's size in pixels, for each point. */
const SVG_ZOOM = 2;

/** Typefaces and writers are loaded only here, as they take a while. */
export async function writeReport({
  plans,
  comparison,
  format,
  layer = 'both',
  ...context
}: ReportRequest): Promise<Uint8Array> {
  const [{ scenario, plan }] = plans;
  const alone = plans.length === 1;
  const faults = alone ? checkPlan(scenario, plan).faults : [];
  if (faults.length) throw new InputError([fault('A plan that breaks a rule gets no report.'), ...faults]);
  const [one, several] = await Promise.all([import('./plan-report.ts'), import('./comparison-report.ts')]);
  if (format === 'svg') {
    const drawing = alone ? one.planPoster(scenario, plan, layer, context) : several.comparisonPoster(plans, context);
    const svg = (await import('./writers/svg.ts')).drawingSvg(drawing, { zoom: SVG_ZOOM });
    return Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>\n${svg}\n`);
  }
  const report = alone ? one.planReport(scenario, plan, context) : several.comparisonReport(plans, context, comparison);
  return reportBytes(report, format);
}

export async function writeRoadmapReport({
  roadmap,
  format,
  ...context
}: ReportContext & { roadmap: Roadmap; format: DocumentFormat }): Promise<Uint8Array> {
  return reportBytes((await import('./roadmap-report.ts')).roadmapReport(roadmap, context), format);
}

export async function writeSweepReport({
  sweep,
  format,
  ...context
}: ReportContext & { sweep: SweepResult; format: DocumentFormat }): Promise<Uint8Array> {
  return reportBytes((await import('./sweep-report.ts')).sweepReport(sweep, context), format);
}

async function reportBytes(report: Report, format: DocumentFormat): Promise<Uint8Array> {
  if (format === 'html') return Buffer.from((await import('./writers/html.ts')).reportHtml(report));
  if (format === 'xlsx') return (await import('./writers/xlsx.ts')).reportXlsx(report);
  return (await import('./writers/pdf.ts')).reportPdf(report);
}
