/** Runs ELK on the calling thread, behind the methods of a worker. */
export declare const Worker: new (url?: string) => Worker;
export type Worker = globalThis.Worker;
