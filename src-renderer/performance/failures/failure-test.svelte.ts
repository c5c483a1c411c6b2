import {
  reliabilityOf,
  type FailedElement,
  type FailureAnalysis,
  type FailureDetail,
  type FailureKind,
} from '../../../src-main/model/failures.ts';
import { api, ApiError, call } from '../../state/api.ts';
import { NetworkView } from '../../state/network-view.ts';
import type { OpenScenario } from '../../state/open-scenario.svelte.ts';
import { toasts } from '../../state/toasts.svelte.ts';

/** An element that fails, or a demand by its index in the scenario. */
export type Focus = FailedElement | { kind: 'demand'; id: string };

export interface Findings {
  planId: number;
  analysis: FailureAnalysis;
  /** The plan, with the scenario that it was designed for. */
  view: NetworkView;
}

export const isSame = (a: Focus | null, b: Focus | null): boolean => a?.kind === b?.kind && a?.id === b?.id;

const tests = new WeakMap<OpenScenario, FailureTest>();

/** The failure analysis of a scenario's current plan, and what is in focus. Both outlast a visit elsewhere. */
export class FailureTest {
  readonly #open: OpenScenario;
  #answered = $state('');
  #attempts = $state(0);
  #findings = $state.raw<Findings>();
  #focus = $state.raw<Focus | null>(null);
  #detail = $state.raw<FailureDetail | null>(null);
  /** `refused`: the plan is at fault, and asking again will not help. */
  #error = $state.raw<{ message: string; refused: boolean }>();
  /** While a failure is in focus, the demand whose fate in it is shown. */
  demand = $state<number>();
  tab = $state<'failure' | 'demand'>('failure');
  kind = $state<FailureKind | 'all'>('all');

  private constructor(open: OpenScenario) {
    this.#open = open;
  }

  static of(open: OpenScenario): FailureTest {
    if (!tests.has(open)) tests.set(open, new FailureTest(open));
    return tests.get(open) as FailureTest;
  }

  /** Changes whenever the answer may. */
  get question(): string {
    return JSON.stringify([this.#open.storedPlan?.id, reliabilityOf(this.#open.scenario.reliability), this.#attempts]);
  }

  get busy(): boolean {
    return this.#answered !== this.question;
  }

  /** While other rates are worked through, the last findings on the same plan stay. */
  get findings(): Findings | undefined {
    return this.#findings?.planId === this.#open.storedPlan?.id ? this.#findings : undefined;
  }

  get error(): { message: string; refused: boolean } | undefined {
    return this.busy ? undefined : this.#error;
  }

  get focus(): Focus | null {
    return this.findings ? this.#focus : null;
  }

  /** Of the failure in focus, once it has come. */
  get detail(): FailureDetail | null {
    return isSame(this.#detail, this.focus) ? this.#detail : null;
  }

  /** Answers `question`, unless that is done. An abort stops the backend's work too. */
  async analyse(signal: AbortSignal): Promise<void> {
    const [{ question, findings }, stored] = [this, this.#open.storedPlan];
    if (!stored || !this.busy) return;
    try {
      await this.#open.saved();
      const analysis = await call<FailureAnalysis>('GET', `plans/${stored.id}/failures`, undefined, signal);
      if (signal.aborted) return;
      if (!findings) [this.#focus, this.#detail] = [null, null];
      const view = findings?.view ?? new NetworkView(stored.scenario, stored.plan);
      [this.#findings, this.#error] = [{ planId: stored.id, analysis, view }, undefined];
    } catch (error) {
      if (signal.aborted) return;
      this.#findings = undefined;
      this.#error = { message: (error as Error).message, refused: error instanceof ApiError && error.status === 400 };
    }
    this.#answered = question;
  }

  async fetchDetail(signal: AbortSignal): Promise<void> {
    const { focus, findings } = this;
    if (!findings || !focus || focus.kind === 'demand' || this.detail) return;
    try {
      this.#detail = await call<FailureDetail>('POST', `plans/${findings.planId}/failure-detail`, focus, signal);
    } catch (error) {
      if (!signal.aborted) toasts.show({ title: 'The new paths could not be shown', error: (error as Error).message });
    }
  }

  readonly retry = (): void => void this.#attempts++;

  /** Also brings up its row. */
  readonly select = (focus: Focus | null): void => {
    this.demand = undefined;
    if (focus) this.tab = focus.kind === 'demand' ? 'demand' : 'failure';
    if (focus && focus.kind !== 'demand' && focus.kind !== this.kind) this.kind = 'all';
    if (!isSame(focus, this.#focus)) this.#focus = focus && { kind: focus.kind, id: focus.id };
  };

  async download(file: string): Promise<void> {
    await api.download(`plans/${this.findings?.planId}/export/${file}`);
  }
}
