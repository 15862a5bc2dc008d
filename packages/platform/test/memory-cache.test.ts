import { MemoryCache } from '../src/index.js';
import { cacheContract } from './contracts/cache.js';

const cache = new MemoryCache();

cacheContract(() => cache);
