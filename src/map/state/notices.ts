import { signal } from '@preact/signals';
import { faultOf } from '../worker/faults.js';
import { formatWording, type Wording } from '../../site/wording.js';

const PASSING_MS = 6000;

export interface Notice {
  /** Good news goes away by itself; the others stay until dismissed. */
  level: 'done' | 'caution' | 'danger';
  message: Wording;
  details?: Wording[];
}

export interface Task {
  label: string;
  /** From 0 to 1, or null when unknown. */
  progress: number | null;
  cancel: () => void;
}

export interface TaskControl {
  signal: AbortSignal;
  progress: (share: number | null) => void;
  /** Lets the page draw and take a click on Cancel, and throws if it has. */
  pause: () => Promise<void>;
}

/** What the user is told, and the long work that they can watch and cancel. */
export class Notices {
  readonly shown = signal<Notice[]>([]);
  readonly tasks = signal<Task[]>([]);

  tell(notice: Notice): void {
    const others = this.shown
      .peek()
      .filter(
        ({ message, level }) => formatWording(message) !== formatWording(notice.message) && level !== 'done',
      );
    this.shown.value = [...others.slice(-2), notice];
    if (notice.level === 'done') setTimeout(() => this.dismiss(notice), PASSING_MS);
  }

  fail(error: unknown): void {
    this.tell({ level: 'danger', message: faultOf(error).message });
  }

  dismiss(notice: Notice): void {
    this.shown.value = this.shown.peek().filter((each) => each !== notice);
  }

  /** Runs work with a progress bar. Undefined when it failed, which is told, or was cancelled. */
  async run<Result>(
    label: string,
    work: (control: TaskControl) => Promise<Result>,
    aborter = new AbortController(),
  ): Promise<Result | undefined> {
    const cancel = (): void => aborter.abort();
    const progress = (share: number | null): void => {
      this.tasks.value = this.tasks
        .peek()
        .map((task) => (task.cancel === cancel ? { ...task, progress: share } : task));
    };
    const pause = async (): Promise<void> => {
      await new Promise((resolve) => setTimeout(resolve, 20));
      aborter.signal.throwIfAborted();
    };
    this.tasks.value = [...this.tasks.peek(), { label, progress: null, cancel }];
    try {
      await pause();
      const result = await work({ signal: aborter.signal, progress, pause });
      return aborter.signal.aborted ? undefined : result;
    } catch (error) {
      if (!aborter.signal.aborted) this.fail(error);
      return undefined;
    } finally {
      this.tasks.value = this.tasks.peek().filter((task) => task.cancel !== cancel);
    }
  }
}
