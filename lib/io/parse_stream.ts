/** The one way in which a byte-level reader becomes a `TransformStream` of records. */

import { concatenate, Transcoder } from "./encoding.ts";
import type { ChunkConsumer } from "./source.ts";

/** The options of every parse stream. */
export interface ParseStreamOptions {
  /** What error messages call the input. */
  name?: string;
}

/** A transformer that pushes its chunks into `consumer`, and after each lets `drain` emit what has become readable. */
export function parsingTransformer<T>(
  consumer: ChunkConsumer,
  drain: (emit: (record: T) => void) => void,
): Transformer<Uint8Array | string, T> {
  const transcoder = new Transcoder();
  // Text may be cut between the halves of a surrogate pair, and then the first half waits.
  let half = "";
  const encode = (chunk: string): Uint8Array => {
    const text = half + chunk;
    half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    return new TextEncoder().encode(text.slice(0, text.length - half.length));
  };
  return {
    transform(chunk, controller): void {
      consumer.push(transcoder.push(typeof chunk === "string" ? encode(chunk) : chunk));
      drain((record) => controller.enqueue(record));
    },
    flush(controller): void {
      const emit = (record: T): void => controller.enqueue(record);
      consumer.push(concatenate([transcoder.push(new TextEncoder().encode(half)), transcoder.finish()]));
      drain(emit);
      consumer.finish();
      drain(emit);
    },
  };
}
