import { CommanderError } from 'commander';
import { describeFailure } from './failure.js';
import { interruptSignal } from './interrupt.js';
import { createProgram } from './program.js';
import { Terminal } from './terminal/terminal.js';

const args = process.argv.slice(2);
// Looked for by hand, because it also governs how a command line that cannot be parsed is refused.
const terminal = new Terminal(process, args.includes('--json-output'));
const signal = interruptSignal();

// A reader such as `head` may stop early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

try {
  const program = await createProgram({ terminal, signal }, args[0]);
  await program.parseAsync(args, { from: 'user' });
} catch (error) {
  const askedForHelp = error instanceof CommanderError && error.exitCode === 0;
  if (!askedForHelp) {
    const failure = describeFailure(error);
    terminal.failure(failure);
    process.exitCode = failure.exitCode;
  }
}
