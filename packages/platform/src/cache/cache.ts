/**
 * Text that replicas share for a while. An entry may go early, and a cache that is down acts as an
 * empty one, so nothing may depend on finding it.
 */
export abstract class Cache {
  abstract get(key: string): Promise<string | undefined>;
  abstract set(key: string, value: string, lifetimeMs: number): Promise<void>;
  /** Adds to a counter, renews its lifetime and gives its total, which is 0 in an outage. */
  abstract add(key: string, amount: number, lifetimeMs: number): Promise<number>;
}
