declare module '#engine' {
  export default function load(): typeof import('./elk-worker.cjs');
}
