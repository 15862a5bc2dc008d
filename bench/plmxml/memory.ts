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

type Usage = Record<'all' | 'client' | 'server' | 'PostgreSQL', number>;

const none = (): Usage => ({ all: 0, client: 0, server: 0, PostgreSQL: 0 });

function ownerOf(pid: string): keyof Usage {
  if (read(`/proc/${pid}/comm`).startsWith('postgres')) return 'PostgreSQL';
  return read(`/proc/${pid}/cmdline`).includes('vamscli') ? 'client' : 'server';
}

/**
 * Samples all that this process has started. Shared pages count once, and a job's sandbox counts as
 * the server. The function that it gives ends this, and returns the MB of the fullest moment.
 */
export function watchMemory(): () => Usage {
  let peak = none();
  const timer = setInterval(() => {
    const now = none();
    for (const pid of descendants()) {
      const kibibytes = Number(/^Pss:\s*(\d+)/m.exec(read(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0);
      for (const sum of ['all', ownerOf(pid)] as const) now[sum] += (kibibytes * 1024) / 1e6;
    }
    if (now.all > peak.all) peak = now;
  }, 500);
  return () => {
    clearInterval(timer);
    return peak;
  };
}
