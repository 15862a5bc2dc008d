import { LRUCache } from 'lru-cache';
import { Cache } from './cache.js';

const MAX_CHARACTERS = 32 * 1024 * 1024;

export class MemoryCache extends Cache {
  readonly #entries = new LRUCache<string, string>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: (value, key) => key.length + value.length + 1,
  });

  async get(key: string): Promise<string | undefined> {
    return this.#entries.get(key);
  }

  async set(key: string, value: string, lifetimeMs: number): Promise<void> {
    this.#entries.set(key, value, { ttl: lifetimeMs });
  }

  async add(key: string, amount: number, lifetimeMs: number): Promise<number> {
    const total = Number(this.#entries.get(key) ?? 0) + amount;
    this.#entries.set(key, String(total), { ttl: lifetimeMs });
    return total;
  }
}
