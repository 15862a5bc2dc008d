import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const tree = mkdtempSync(join(tmpdir(), 'vams-test-'));
copyFileSync(inProject('.oxlintrc.json'), join(tree, '.oxlintrc.json'));
afterAll(() => rmSync(tree, { recursive: true }));

test.each([
  ['services/uploads', '@vams/files', false],
  ['services/uploads', '../../../files/src/generated/client.js', false],
  ['services/uploads', 'pg', false],
  ['services/uploads', 'kafkajs', false],
  ['services/files', '@vams/api', false],
  ['services/api-gateway', '@vams/auth', false],
  ['packages/platform', '../../../../services/files/src/index.js', false],
  ['packages/assembly', '@nestjs/common', false],
  ['packages/assembly', 'node:fs/promises', false],
  ['packages/policy', '@vams/platform', false],
  ['services/files', '../files/publish.js', true],
  ['services/uploads', '@vams/contracts', true],
  ['packages/standalone', '@vams/files', true],
])('the linter lets %s import %s: %s', (workspace, module, allowed) => {
  const file = join(workspace, 'src/feature/probe.ts');
  mkdirSync(dirname(join(tree, file)), { recursive: true });
  writeFileSync(join(tree, file), `export { thing } from '${module}';\n`);
  const linter = inProject('node_modules/oxlint/bin/oxlint');
  const { status, stdout } = spawnSync(process.execPath, [linter, file], { cwd: tree });
  expect([status === 0, String(stdout).includes('no-restricted-imports')]).toEqual([
    allowed,
    !allowed,
  ]);
});
