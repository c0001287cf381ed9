import type { Clock } from '../core/clock.ts';
import { leastBy, sumOf } from '../core/lists.ts';
import type { Assembly } from './assembly.ts';
import type { Candidate, Pool } from './candidates.ts';
import { DILIGENCE, measuresFor } from './efforts.ts';

/** Climbs start from this many candidates, so that the trial drawings still differ. */
const CLIMBS = 3;
/** A part of fewer members has too few layerings to vary. */
const FEW = 3;
const VARIATIONS_PER_MEMBER = 8;
/** Past this many members in all, each part gets fewer variations. */
const CROWD = 500;

const sizeOf = (pool: Pool): number => pool.solved.part.members.length;

/**
 * The models know nothing of crossings, or of the gaps that straight edges leave. So the best candidates are varied
 * at random, and a variation is kept if its sketch makes the whole drawing better.
 */
export async function refine(assembly: Assembly, pools: readonly Pool[], clock: Clock): Promise<void> {
  const members = sumOf(pools, sizeOf);
  const end = assembly.work + measuresFor(members);
  const share = Math.min(1, Math.sqrt(CROWD / members));
  for (const pool of [...pools].sort((a, b) => sizeOf(b) - sizeOf(a))) {
    if (assembly.work > end || clock.isUp()) return;
    const { variations } = DILIGENCE[pool.solved.part.container.options.effort];
    const steps = Math.min(share, pool.thrift) * Math.min(variations, VARIATIONS_PER_MEMBER * (sizeOf(pool) - FEW));
    if (steps >= 1) await climb(assembly, pool, steps, clock);
  }
}

async function climb(assembly: Assembly, pool: Pool, steps: number, clock: Clock): Promise<void> {
  const rate = (candidate: Candidate) => ({ candidate, flaw: assembly.adopt(pool, candidate) });
  const starts = pool.candidates
    .map(rate)
    .sort((a, b) => a.flaw - b.flaw)
    .slice(0, CLIMBS);
  const ends = [...starts];
  for (let step = 0; step < steps && !clock.isUp(); step++) {
    const i = step % ends.length;
    const near = pool.vary(ends[i].candidate);
    const rated = near && rate(near);
    if (rated && rated.flaw < ends[i].flaw) ends[i] = rated;
    await clock.breathe();
  }

  // An end takes the place of its start, unless that is the model's best or ELK's own.
  starts.forEach(({ candidate: start }, i) => {
    const index = pool.candidates.indexOf(start);
    const isKept = index === 0 || start === pool.stock;
    if (ends[i].candidate !== start) pool.candidates[isKept ? pool.candidates.length : index] = ends[i].candidate;
  });
  assembly.adopt(pool, leastBy(ends, ({ flaw }) => flaw).candidate);
}
