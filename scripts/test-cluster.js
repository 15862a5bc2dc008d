// Runs the cluster tests. `--containers` is ours; every other argument goes to Jest.
import { spawnSync } from 'node:child_process';

const given = process.argv.slice(2);
const { status } = spawnSync(
  'npm',
  ['run', '--silent', 'jest', '--', '--config', 'jest.cluster.config.js'].concat(
    given.filter((argument) => argument !== '--containers'),
  ),
  {
    stdio: 'inherit',
    env: { ...process.env, VAMS_TEST_CONTAINERS: String(given.includes('--containers')) },
  },
);
process.exit(status ?? 1);
