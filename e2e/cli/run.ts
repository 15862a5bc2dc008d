import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { scratch } from '../../packages/cli/test/scratch.js';

export { scratch };

export const projectPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/**
 * Runs a script in a process of its own, which sees the test server and no real profile. In `env`,
 * `undefined` removes a variable.
 */
export async function runNode(script, args, { env, cwd, stdin = '', onStderr } = {}) {
  const child = spawn(process.execPath, [projectPath(script), ...args], {
    cwd,
    env: { ...process.env, VAMS_CONFIG_DIR: scratch(), ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => {
    output.stderr += text;
    onStderr?.(text, child);
  });
  child.stdin.end(stdin);
  const [code] = await once(child, 'close');
  return { code, ...output };
}

export const vamscli = (args, options) => runNode('packages/cli/bin/vamscli.js', args, options);

/** Adds `--json-output`, and throws unless stdout is exactly one JSON document. */
export async function vamscliJson(args, options) {
  const run = await vamscli([...args, '--json-output'], options);
  return { ...run, json: JSON.parse(run.stdout) };
}

/** The JSON of a command that must succeed. */
export async function succeed(args, options) {
  const { code, json, stdout } = await vamscliJson(args, options);
  if (code !== 0) throw new Error(`vamscli ${args.join(' ')} exited with ${code}: ${stdout}`);
  return json;
}
