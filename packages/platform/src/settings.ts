import { z } from 'zod';

/** A problem that the operator can mend. It is shown as a sentence, without a stack. */
export class StartupError extends Error {
  override name = 'StartupError';
}

/** The environment, from which each part reads the variables that concern it. */
export class Settings {
  readonly #values: Record<string, string | undefined>;

  constructor(environment: Record<string, string | undefined>) {
    this.#values = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  }

  /** An empty variable counts as not set. */
  read<Shape extends z.ZodRawShape>(shape: Shape): z.infer<z.ZodObject<Shape>> {
    const parsed = z.object(shape).safeParse(this.#values);
    if (parsed.success) return parsed.data;
    const problems = parsed.error.issues.map(({ path, message }) => {
      const name = String(path[0]);
      const value = this.#values[name];
      if (value === undefined) return `${name} must be set`;
      const shown = /KEY|PASSWORD|SECRET|(DATABASE|REDIS)_URL/.test(name) ? '' : ` ("${value}")`;
      return `${name}${shown} cannot be used: ${message}`;
    });
    throw new StartupError(problems.join('\n'));
  }
}

/** How long requests and jobs that are under way may go on once a process is told to stop. */
export function drainMs(settings: Settings): number {
  const shape = { VAMS_DRAIN_SECONDS: z.coerce.number().min(0).max(2e6).default(5) };
  return settings.read(shape).VAMS_DRAIN_SECONDS * 1000;
}
