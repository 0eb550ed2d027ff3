import { setTimeout as delay } from 'node:timers/promises';
import type { Federate } from '../federate/index.js';
import type { LatestValues } from './latest-values.js';

/** A model that joins late asks under this and its federate's name, and hears only the answers that repeat it. */
const ASKER = 'tutti.late.';

/** An owner need not answer. One that takes longer than this is heard at a later grant. */
const ANSWER_WAIT_MS = 1000;

/** How often an optimistic federate that waits for a grant looks whether it can complete its answers. */
const ANSWER_AGAIN_MS = 20;

export function askerTag(federate: Federate): string {
  return ASKER + federate.name;
}

export interface Progress {
  /** The events before this time are committed. */
  committed(): number;
  /** The flush that is pending, if nothing has arrived for it. */
  quietFlush(): { readonly time: number } | undefined;
}

/** Asks for values, hears other federates' requests, and decides when those are answered. */
export class ValueRequests {
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly federate: Federate,
    private readonly latest: LatestValues,
    private readonly progress: Progress,
  ) {}

  listen(): void {
    const { federate, latest } = this;
    federate.on('provideAttributeValueUpdate', ({ object, attributes, tag }) => {
      const objectClass = federate.model.objectClass(object.className);
      const handles = attributes.flatMap((name) => objectClass?.attribute(name)?.handle ?? []);
      const text = new TextDecoder().decode(tag);
      this.whenFinal((time) => latest.answer(object.name, handles, text.startsWith(ASKER) ? [text] : [], time));
    });
  }

  /** Asks for the values of others' objects of these classes, and waits for each to be updated, or for a while. */
  async ask(classes: readonly string[]): Promise<void> {
    const { federate } = this;
    const heard = new Set(classes.map((name) => federate.model.objectClass(name)?.name));
    const others = federate.objects.filter(
      ({ name, className }) => heard.has(federate.model.objectClass(className)?.name) && !this.latest.owns(name),
    );
    if (others.length === 0) return;
    const awaited = new Set(others.map(({ name }) => name));
    const isComplete = new AbortController();
    const stop = federate.on('reflectAttributeValues', ({ object }) => {
      if (awaited.delete(object.name) && awaited.size === 0) isComplete.abort();
    });
    // Answers come in receive order, which otherwise waits for an advance.
    const wasOff = await federate.enableAsynchronousDelivery().then(
      () => true,
      () => false,
    );
    try {
      await Promise.all(
        [...new Set(classes)].map((name) =>
          federate.requestClassAttributeValueUpdate(name, undefined, askerTag(federate)),
        ),
      );
      await delay(ANSWER_WAIT_MS, undefined, { signal: isComplete.signal }).catch(() => {});
    } finally {
      stop();
    }
    if (wasOff) await federate.disableAsynchronousDelivery();
  }

  /** A flush may wait for long, and no callback tells of the updates that become final meanwhile. */
  watch(): void {
    if (this.timer || !this.latest.owesAnswers || !this.progress.quietFlush()) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (this.progress.quietFlush()) this.whenFinal((time) => this.latest.answerAgain(time));
    }, ANSWER_AGAIN_MS).unref();
  }

  /**
   * Calls `answer` with the time before which events are final. While a flush waits, others are granted time as if it
   * had been granted as far as it could be, so that lies past the latest grant.
   */
  private whenFinal(answer: (time: number) => void): void {
    const { progress } = this;
    const flush = progress.quietFlush();
    if (!flush) {
      answer(progress.committed());
      return;
    }
    const onReply = (safeBefore = flush.time): void => {
      answer(Math.max(progress.committed(), progress.quietFlush() === flush ? Math.min(flush.time, safeBefore) : 0));
      this.watch();
    };
    // If the federate is gone, the run hears of that by itself.
    this.federate
      .queryLITS()
      .then(onReply)
      .catch(() => {});
  }
}
