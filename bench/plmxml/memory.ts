import { readdirSync, readFileSync } from 'node:fs';

function read(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

function descendants(): string[] {
  const pids = readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  const children = Map.groupBy(pids, (pid) => /\) \S (\d+)/.exec(read(`/proc/${pid}/stat`))?.[1]);
  const found = [String(process.pid)];
  for (const pid of found) found.push(...(children.get(pid) ?? []));
  return found.slice(1);
}

/**
 * Samples all that this process has started: the client, the server, its sandbox and PostgreSQL.
 * Shared pages count once. The function that it gives ends this, and returns the peaks in MB.
 */
export function watchMemory(): () => { all: number; postgres: number } {
  const peak = { all: 0, postgres: 0 };
  const timer = setInterval(() => {
    const now = { all: 0, postgres: 0 };
    for (const pid of descendants()) {
      const kibibytes = Number(/^Pss:\s*(\d+)/m.exec(read(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0);
      now.all += (kibibytes * 1024) / 1e6;
      if (read(`/proc/${pid}/comm`).startsWith('postgres'))
        now.postgres += (kibibytes * 1024) / 1e6;
    }
    if (now.all > peak.all) Object.assign(peak, now);
  }, 500);
  return () => {
    clearInterval(timer);
    return peak;
  };
}
