import { within } from './within.js';

const MAX_BATCH = 200;
/** How long a batch waits for the query before it, which may be stuck. */
const TURN_MS = 5;

/** A row that was found for the key at this place in the list, counted from 1 as SQL does. */
export type Placed<Row> = Row & { place: number };

/**
 * Lets lookups share a query: those that come while one runs wait together for the next. Nothing
 * is remembered, so each sees all that was committed before it began.
 */
export function batched<Key, Row>(
  loadAll: (keys: Key[]) => Promise<Placed<Row>[]>,
): (key: Key) => Promise<Row | undefined> {
  let open: { keys: Key[]; rows: Promise<Map<number, Row>> } | undefined;
  let running: Promise<Placed<Row>[]> | undefined;

  async function load(keys: Key[]): Promise<Map<number, Row>> {
    if (running) await within(TURN_MS, running).catch(() => {});
    await new Promise((resolve) => setImmediate(resolve));
    if (open?.keys === keys) open = undefined;
    const query = (running = loadAll(keys));
    try {
      return new Map((await query).map(({ place, ...row }) => [place, row as Row]));
    } finally {
      if (running === query) running = undefined;
    }
  }

  return async (key) => {
    if (!open || open.keys.length === MAX_BATCH) {
      const keys: Key[] = [];
      open = { keys, rows: load(keys) };
    }
    const place = open.keys.push(key);
    return (await open.rows).get(place);
  };
}
