import { proxy, releaseProxy, wrap, type Remote } from 'comlink';
import { EMPTY_SITE } from '../../site/features.js';
import type { Site } from '../../site/types.js';
import type { FindingsOptions } from '../../study/study.js';
import type { Findings } from '../../study/types.js';
import { unpackFindings } from './findings-patch.js';
import { patchBetween } from './site-patch.js';
import type { LongQuestions, Questions, Calculator } from './calculator.js';
import { Sliced } from './sliced.js';
import { startWorker } from './start-worker.js';
import { answerOf, type Fault } from './faults.js';

export type Details<Name extends keyof Questions> =
  Parameters<Questions[Name]> extends [unknown, ...infer Rest] ? Rest : never;
export type Answer<Name extends keyof Questions> = ReturnType<Questions[Name]>;
export type LongAnswer<Name extends keyof LongQuestions> =
  ReturnType<LongQuestions[Name]> extends Generator<number, infer Result> ? Result : never;

/** The engine, in a worker. */
export class Engine {
  private readonly worker = startWorker();
  private readonly port = new Sliced(this.worker);
  private readonly calculator: Remote<Calculator> = wrap(this.port);
  private sent = EMPTY_SITE;
  private received?: Findings;

  constructor(onFailure: () => void) {
    this.worker.addEventListener('error', onFailure);
  }

  /** One at a time: each call builds on the one before. */
  async update(site: Site, options: FindingsOptions): Promise<{ findings: Findings } | { problem: Fault }> {
    const patch = patchBetween(this.sent, site);
    const reply = await this.calculator.update(patch, options);
    this.sent = site;
    if ('problem' in reply) return reply;
    this.received = unpackFindings(reply.findings, this.received);
    return { findings: this.received };
  }

  async ask<Name extends keyof Questions>(name: Name, ...details: Details<Name>): Promise<Answer<Name>> {
    return answerOf(await this.calculator.ask(name, details)) as Answer<Name>;
  }

  async askLong<Name extends keyof LongQuestions>(
    name: Name,
    signal: AbortSignal,
    onProgress: (share: number) => void,
  ): Promise<LongAnswer<Name>> {
    const report = (share: number): boolean => {
      onProgress(share);
      return !signal.aborted;
    };
    const answer = await this.calculator.askLong(name, proxy(report));
    signal.throwIfAborted();
    return answerOf(answer) as LongAnswer<Name>;
  }

  stop(): void {
    // Until then comlink holds the worker, and through its listeners the whole site.
    this.calculator[releaseProxy]();
    this.port.stop();
    this.worker.terminate();
  }
}
