import type { FileHistoryEntry } from '@vams/sdk';
import type { CommandGroup, Context } from '../../command.js';
import type { Result } from '../../terminal/terminal.js';
import { type Columns, formatSize, table } from '../../terminal/text.js';
import { type PathOptions, targetOf, withPath } from './path-options.js';

export const infoCommand: CommandGroup = (group, define) => {
  const command = withPath(group.command('info'), 'The file or folder')
    .description('Describe a file or a folder')
    .option('--include-versions', "Show the file's history");
  define(command, info);
};

const HISTORY: Columns<FileHistoryEntry> = {
  VERSION: (version) => version.versionId,
  SIZE: (version) => formatSize(version.size),
  CREATED: (version) => version.lastModified,
  BY: (version) => version.createdBy,
  'IN ASSET VERSIONS': (version) => version.assetVersionIds.map(({ label }) => label).join(', '),
};

async function info(
  { includeVersions = false, ...options }: PathOptions & { includeVersions?: boolean },
  { connect }: Context,
): Promise<Result> {
  const [asset, path] = targetOf(options);
  const file = await connect().files.info(asset, path, { includeVersions });
  const facts = {
    Path: file.relativePath,
    Type: file.contentType ?? 'folder',
    Size: file.isFolder ? undefined : formatSize(file.size),
    Modified: file.lastModified,
    Version: file.versionId,
    'SHA-256': file.sha256,
    Primary: file.primaryType,
    Preview: file.previewFile,
    Archived: file.isArchived ? 'yes' : 'no',
  };
  const lines = Object.entries(facts).flatMap(([name, value]) =>
    value ? `${name}:`.padEnd(10) + value : [],
  );
  if (file.versions?.length) lines.push('', ...table(file.versions, HISTORY));
  return { json: file, lines };
}
