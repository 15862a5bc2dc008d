import { VamsApiError, VamsConnectionError } from './errors.js';
import { pollDelay, sleep } from './time.js';

/** Work on the server outlives a restart, so waiting for it does too. */
const MAX_OUTAGE_MS = 60_000;

/** Asks until the answer is final: often at first, then ever more rarely. */
export async function poll<State>(
  ask: () => Promise<State>,
  isFinal: (state: State) => boolean,
  signal?: AbortSignal,
): Promise<State> {
  const started = Date.now();
  for (let lastAnswered = started; ; await sleep(pollDelay(Date.now() - started), signal)) {
    let state;
    try {
      state = await ask();
    } catch (error) {
      if (isOutage(error) && Date.now() - lastAnswered < MAX_OUTAGE_MS) continue;
      throw error;
    }
    if (isFinal(state)) return state;
    lastAnswered = Date.now();
  }
}

function isOutage(error: unknown): boolean {
  if (error instanceof VamsApiError) return [429, 502, 503, 504].includes(error.status);
  return error instanceof VamsConnectionError;
}
