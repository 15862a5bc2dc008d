/** What one tab stores reaches the others a moment later. */
const SETTLE_MS = 150;
/** Longer than any work under the lock, so a lease of this age was left by a tab that closed. */
const LEASE_MS = 35_000;

const settle = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, SETTLE_MS));

/** Runs `work` in one tab at a time, each seeing what the one before it put in `localStorage`. */
export async function inOneTab<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  // Browsers offer locks only over HTTPS and on localhost.
  if (navigator.locks) return navigator.locks.request(name, () => settle().then(work));
  const lease = await takeLease(name);
  try {
    return await work();
  } finally {
    if (localStorage.getItem(name) === lease) localStorage.removeItem(name);
  }
}

/** Of tabs that write at once, the last keeps its lease, and the others find that out. */
async function takeLease(name: string): Promise<string> {
  for (;;) {
    const takenAt = Number.parseInt(localStorage.getItem(name) ?? '0');
    const lease = `${Date.now()} ${Math.random()}`;
    if (!(Math.abs(Date.now() - takenAt) < LEASE_MS)) localStorage.setItem(name, lease);
    await settle();
    if (localStorage.getItem(name) === lease) return lease;
  }
}
