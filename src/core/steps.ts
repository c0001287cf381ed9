// The pipeline is written once, as generators. A driver runs it to the end at once, or with pauses.

/** Something that the pipeline waits for. */
export interface Wait<T> {
  /** What is done where nothing may be awaited. */
  now(): T;
  later(): Promise<T>;
}

/** Work that ends in a `T`. Call it with `yield*`, as one would call a promise with `await`. */
export type Steps<T = void> = Generator<Wait<unknown>, T, unknown>;

export function* waitFor<T>(wait: Wait<T>): Steps<T> {
  return (yield wait) as T;
}

export function runAtOnce<T>(steps: Steps<T>): T {
  let step = steps.next();
  while (!step.done) {
    let resume: () => typeof step;
    try {
      const value = step.value.now();
      resume = () => steps.next(value);
    } catch (error) {
      resume = () => steps.throw(error);
    }
    step = resume();
  }
  return step.value;
}

export async function runWithPauses<T>(steps: Steps<T>): Promise<T> {
  let step = steps.next();
  while (!step.done) {
    step = await step.value.later().then(
      (value) => steps.next(value),
      (error) => steps.throw(error),
    );
  }
  return step.value;
}
