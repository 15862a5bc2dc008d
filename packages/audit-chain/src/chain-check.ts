import { type ChainedEvent, FIRST_HASH, hashOf, isIntact, type Place } from './event.js';
import type { Checkpoint, TrustedKeys } from './signatures.js';

const MAX_PROBLEMS = 100;

const MEANINGS = {
  edited: 'changed after being recorded',
  removed: 'missing',
  reordered: 'not linked to the event before, so moved, put in, or put after a replaced one',
  rewritten: 'not what a checkpoint signed',
  cut: 'cut off the end',
  unsigned: 'covered by no checkpoint',
  forged: 'its checkpoint is not signed by a trusted key',
};

export interface ChainProblem {
  kind: keyof typeof MEANINGS;
  /** The sequence numbers of the first and the last event that it concerns. */
  from: number;
  to: number;
  message: string;
}

export interface ChainReport {
  stream: string;
  ok: boolean;
  /** How many events were checked. */
  events: number;
  /** The sequence number of the last of them. */
  sequence: number;
  /** The first 100. */
  problems: ChainProblem[];
}

/** A stretch of a stream. */
export interface ChainPage {
  /** Where it begins, if events before it have expired or were not asked for. */
  start?: Checkpoint;
  checkpoints: Checkpoint[];
  events: ChainedEvent[];
}

/** Checks a stream as it is read, in order. A checkpoint must come no later than its event. */
export class ChainCheck {
  readonly #problems: Omit<ChainProblem, 'message'>[] = [];
  /** The hashes that checkpoints give to events yet to come. */
  readonly #signed = new Map<number, string[]>();
  #sequence: number;
  /** What the next event may follow. After an edit there are two, so that it is reported once. */
  #hashes: string[];
  #confirmed: number;
  #lastSigned: number;
  #diverged = false;
  #events = 0;

  constructor(
    private readonly stream: string,
    private readonly keys: TrustedKeys,
    after: Place = { sequence: 0, hash: FIRST_HASH },
  ) {
    this.#sequence = this.#confirmed = this.#lastSigned = after.sequence;
    this.#hashes = [after.hash];
  }

  get ok(): boolean {
    return this.#problems.length === 0;
  }

  page({ start, checkpoints, events }: ChainPage): void {
    if (start) this.start(start);
    for (const checkpoint of checkpoints) this.checkpoint(checkpoint);
    for (const event of events) this.event(event);
  }

  start(checkpoint: Checkpoint): void {
    if (checkpoint.sequence < this.#sequence || !this.#isGenuine(checkpoint)) return;
    this.#confirmed = checkpoint.sequence;
    this.#lastSigned = Math.max(this.#lastSigned, checkpoint.sequence);
    this.#reach(checkpoint.sequence, [checkpoint.hash]);
  }

  checkpoint(checkpoint: Checkpoint): void {
    if (this.#isGenuine(checkpoint)) this.expect(checkpoint);
  }

  /** Takes a place on trust, as that of a checkpoint. */
  expect({ sequence, hash }: Place): void {
    this.#lastSigned = Math.max(this.#lastSigned, sequence);
    if (sequence === this.#sequence) this.#compare(hash);
    if (sequence > this.#sequence) {
      this.#signed.set(sequence, [...(this.#signed.get(sequence) ?? []), hash]);
    }
  }

  event(event: ChainedEvent): void {
    const { sequence, hash, previousHash } = event;
    this.#events++;
    if (sequence <= this.#sequence) return this.#report('reordered', sequence);
    const follows = sequence === this.#sequence + 1;
    if (!follows) this.#report('removed', this.#sequence + 1, sequence - 1);
    if (event.stream !== this.stream || !isIntact(event)) {
      this.#report('edited', sequence);
      return this.#reach(sequence, [hash, hashOf(previousHash, event)]);
    }
    if (follows && !this.#hashes.includes(previousHash)) this.#report('reordered', sequence);
    this.#reach(sequence, [hash]);
  }

  finish(): ChainReport {
    const [sequence, signed] = [this.#sequence, this.#lastSigned];
    if (signed > sequence) this.#report('cut', sequence + 1, signed);
    if (signed < sequence) this.#report('unsigned', signed + 1, sequence);
    const problems = this.#problems.map((problem) => {
      const { kind, from, to } = problem;
      const events = from === to ? `event ${from}` : `events ${from} to ${to}`;
      return { ...problem, message: `${this.stream}, ${events}: ${MEANINGS[kind]}` };
    });
    return { stream: this.stream, ok: this.ok, events: this.#events, sequence, problems };
  }

  #reach(sequence: number, hashes: string[]): void {
    this.#sequence = sequence;
    this.#hashes = hashes;
    for (const hash of this.#signed.get(sequence) ?? []) this.#compare(hash);
    this.#signed.delete(sequence);
  }

  /** Once a chain has been made anew, every later checkpoint differs too, and says nothing new. */
  #compare(signedHash: string): void {
    const agrees = this.#hashes.includes(signedHash);
    if (!agrees && !this.#diverged) {
      this.#report('rewritten', Math.min(this.#confirmed + 1, this.#sequence), this.#sequence);
    }
    if (agrees) this.#confirmed = this.#sequence;
    this.#diverged = !agrees;
  }

  #isGenuine(checkpoint: Checkpoint): boolean {
    const genuine = checkpoint.stream === this.stream && this.keys.signedCheckpoint(checkpoint);
    if (!genuine) this.#report('forged', checkpoint.sequence);
    return genuine;
  }

  #report(kind: ChainProblem['kind'], from: number, to = from): void {
    const last = this.#problems.at(-1);
    if (last?.kind === kind && last.from === from && last.to === to) return;
    if (last?.kind === kind && last.to + 1 === from && kind !== 'forged') last.to = to;
    else if (this.#problems.length < MAX_PROBLEMS) this.#problems.push({ kind, from, to });
  }
}
