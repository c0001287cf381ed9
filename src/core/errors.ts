/** A mistake in the caller's graph or options. The message names the element and the fix. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A bug in this package. */
export class InternalError extends Error {
  override name = 'InternalError';

  constructor(message: string, options?: ErrorOptions) {
    super(`${message} This is a bug in elkjs-compact; please report it with the graph.`, options);
  }
}

/** Carries what ELK or a caller's function threw, so that it is not taken for a bug of ours. */
export class ForeignError extends Error {
  constructor(override readonly cause: unknown) {
    super(messageOf(cause));
  }
}

/** A value as it should appear in a message: short, and with `1` told from `"1"`. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
