import type { StoredPlan } from '../../src-main/api/types.ts';
import type { Subject } from '../../src-main/model/diagnostic.ts';
import type { FailedElement } from '../../src-main/model/failures.ts';
import { bufferCellsOf, type Evaluation, type PortDetail, type PortPlace } from '../../src-main/model/performance.ts';
import { api, ApiError, call } from '../state/api.ts';
import { NetworkView } from '../state/network-view.ts';
import type { OpenScenario } from '../state/open-scenario.svelte.ts';
import { Findings, type Focus } from './findings.ts';

/** Every figure is for the buffers that the switch types have now. */
const planPath = (planId: number, route: string, failed?: FailedElement): string =>
  `plans/${planId}/${route}?current=true${failed ? `&failure=${encodeURIComponent(`${failed.kind}:${failed.id}`)}` : ''}`;

interface Result {
  question: string;
  planId: number;
  findings?: Findings;
  /** `refused`: the plan is at fault, and asking again will not help. */
  failure?: { message: string; refused: boolean };
}

const appraisals = new WeakMap<OpenScenario, Appraisal>();

/**
 * The evaluation of a scenario's current plan, and the port or demand in focus. Both outlast a visit elsewhere, so this
 * has getters: a `$derived` would end with the component that first asked for it.
 */
export class Appraisal {
  readonly #open: OpenScenario;
  #result = $state.raw<Result | null>(null);
  #attempts = $state(0);
  #focus = $state.raw<Focus | null>(null);
  #failed = $state.raw<{ planId?: number; element?: FailedElement }>({});
  tab = $state<Focus['kind']>('port');

  private constructor(open: OpenScenario) {
    this.#open = open;
  }

  static of(open: OpenScenario): Appraisal {
    if (!appraisals.has(open)) appraisals.set(open, new Appraisal(open));
    return appraisals.get(open) as Appraisal;
  }

  /** The element that is taken to be down. Another plan starts with none. */
  get failed(): FailedElement | undefined {
    return this.#failed.planId === this.#open.storedPlan?.id ? this.#failed.element : undefined;
  }

  set failed(element: FailedElement | undefined) {
    this.#failed = { planId: this.#open.storedPlan?.id, element };
  }

  /** Changes whenever the answer may. */
  get question(): string {
    const buffers = this.#open.scenario.switchTypes.map((type) => [type.id, bufferCellsOf(type)]);
    return JSON.stringify([this.#open.storedPlan?.id, buffers, this.failed, this.#attempts]);
  }

  get busy(): boolean {
    return this.#result?.question !== this.question;
  }

  /** While other buffers are evaluated, the last findings on the same plan stay. */
  get findings(): Findings | undefined {
    return this.#result?.planId === this.#open.storedPlan?.id ? this.#result?.findings : undefined;
  }

  get failure(): Result['failure'] {
    return this.busy ? undefined : this.#result?.failure;
  }

  get focus(): Focus | null {
    return this.findings ? this.#focus : null;
  }

  /** Answers `question`, unless that is done. An abort stops the backend's work too. */
  async evaluate(signal: AbortSignal): Promise<void> {
    const [{ question }, stored] = [this, this.#open.storedPlan];
    if (!stored || !this.busy) return;
    const outcome = await this.#ask(stored, signal);
    if (signal.aborted) return;
    this.#focus = this.#carried(outcome.findings);
    this.#result = { question, planId: stored.id, ...outcome };
  }

  async #ask(stored: StoredPlan, signal: AbortSignal): Promise<Pick<Result, 'findings' | 'failure'>> {
    try {
      await this.#open.saved();
      const evaluation = await call<Evaluation>(
        'GET',
        planPath(stored.id, 'evaluation', this.failed),
        undefined,
        signal,
      );
      return {
        findings: new Findings(evaluation, this.findings?.view ?? new NetworkView(stored.scenario, stored.plan)),
      };
    } catch (error) {
      return {
        failure: { message: (error as Error).message, refused: error instanceof ApiError && error.status === 400 },
      };
    }
  }

  /** Other buffers put the same ports in another order. Another plan has other ports. */
  #carried(next?: Findings): Focus | null {
    const { focus, findings } = this;
    if (!focus || !findings || !next) return null;
    const index = focus.kind === 'demand' ? focus.index : next.indexOf(findings.ports[focus.index]);
    return index === undefined ? null : { ...focus, index };
  }

  readonly retry = (): void => void this.#attempts++;

  /** Also brings up its table. */
  readonly select = (focus: Focus | null): void => {
    if (focus) this.tab = focus.kind;
    if (focus?.kind !== this.#focus?.kind || focus?.index !== this.#focus?.index) this.#focus = focus;
  };

  /** A demand, or else the worst port of these objects. */
  readonly selectAt = (subjects: Subject[]): void => {
    const [demand, port] = [subjects.find(({ kind }) => kind === 'demand'), this.findings?.portAt(subjects)];
    if (port !== undefined) this.select({ kind: 'port', index: port });
    else this.select(demand ? { kind: 'demand', index: Number(demand.id) } : null);
  };

  detail({ switch: at, trunk, toward, user }: PortPlace, signal: AbortSignal): Promise<PortDetail> {
    return call('POST', this.#path('port-detail'), { switch: at, trunk, toward, user }, signal);
  }

  async download(file: string): Promise<void> {
    await api.download(this.#path(`export/${file}`));
  }

  #path(route: string): string {
    return planPath((this.#result as Result).planId, route, this.findings?.evaluation.failure);
  }
}
