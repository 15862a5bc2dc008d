import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildOctree, openCloud, surveyCloud } from '@vams/point-cloud';
import { preview } from '../../services/industry-worker/dist/previews/kinds/point-cloud.js';
import { LocalFile } from '../../services/industry-worker/dist/previews/local-file.js';

const [name, localPath, folder] = process.argv.slice(2) as [string, string, string];
const create = (file: string): LocalFile => new LocalFile(join(folder, file), 'w+');

const CONTENDERS: Record<string, () => unknown> = {
  copy: () => copyFileSync(localPath, join(folder, 'copy')),
  async whole() {
    const cloud = await openCloud(new LocalFile(localPath, 'r'));
    const files = { output: create('octree.bin'), scratch: create('sorted') };
    const limits = { regionPoints: Infinity, leafPoints: 20_000, samplePoints: 65_536 };
    await buildOctree(cloud, await surveyCloud(cloud), files, limits);
  },
  preview: () => preview({ localPath, folder } as Parameters<typeof preview>[0]),
};

const [start, before] = [performance.now(), process.cpuUsage()];
await CONTENDERS[name]!();
const { user, system } = process.cpuUsage(before);
console.log(
  JSON.stringify({
    seconds: (performance.now() - start) / 1000,
    cpuSeconds: (user + system) / 1e6,
    megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6,
  }),
);
