export interface Toast {
  title: string;
  /** The cause of a failure. A toast that has one stays until it is dismissed. */
  error?: string;
  action?: { label: string; run(): void };
}

const SHOWN_MS = 8000;
const MAX_SHOWN = 3;

class Toasts {
  list = $state.raw<Toast[]>([]);

  show(toast: Toast): void {
    this.list = [...this.list.filter(({ title }) => title !== toast.title), toast].slice(-MAX_SHOWN);
    if (!toast.error) setTimeout(() => this.dismiss(toast), SHOWN_MS);
  }

  dismiss(toast: Toast): void {
    this.list = this.list.filter((other) => other !== toast);
  }

  /** Runs an action. If it fails, shows why under `failure` and gives undefined. */
  async attempt<T>(failure: string, action: () => Promise<T>): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      this.show({ title: failure, error: (error as Error).message });
      return undefined;
    }
  }
}

export const toasts = new Toasts();
