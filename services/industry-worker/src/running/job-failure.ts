import type { JobError } from '@vams/contracts';
import { toVamsError } from '@vams/platform';

const PROBLEMS_IN_MESSAGE = 20;

/** The job cannot succeed as it was submitted, so it is not tried again. */
export class JobFailure extends Error {
  override name = 'JobFailure';

  constructor(
    readonly code: string,
    readonly problems: string[],
  ) {
    const more = problems.length - PROBLEMS_IN_MESSAGE;
    super(
      problems.slice(0, PROBLEMS_IN_MESSAGE).join('\n') + (more > 0 ? `\n…and ${more} more` : ''),
    );
  }

  static from(error: unknown): JobFailure {
    if (error instanceof JobFailure) return error;
    const { code, message } = toVamsError(error);
    return new JobFailure(code, [message]);
  }

  toJobError(): JobError {
    return { code: this.code, message: this.message, problems: this.problems };
  }
}
