import { createHash } from 'node:crypto';
import type { UploadedBatch, UploadFile } from '@vams/sdk';
import { InvalidArgumentError } from 'commander';
import type { CommandGroup, Context } from '../../command.js';
import { amend, EXIT_CODES, messageOf, usageError } from '../../failure.js';
import { collectFiles } from '../../local/collect-files.js';
import type { LocalSource } from '../../local/file-source.js';
import { UploadJournal } from '../../local/upload-journal.js';
import { integerFrom } from '../../options/values.js';
import type { Result } from '../../terminal/terminal.js';
import { count, formatSize } from '../../terminal/text.js';
import { assetOf, type AssetOptions, withAsset } from './asset-options.js';

const COMPLETING = { phase: 'Completing the upload', done: 0, total: 0 };

interface Options extends AssetOptions {
  directory?: string;
  assetLocation: string;
  recursive?: boolean;
  parallelUploads: number;
  retryAttempts: number;
  forceSkip?: boolean;
  hideProgress?: boolean;
  assetPreview?: boolean;
  partSize?: number;
  checksum?: boolean;
}

export const uploadCommand: CommandGroup = (group, define) => {
  const command = withAsset(group.command('upload'), { files: '--' })
    .description('Upload files, or the contents of a folder, to an asset')
    .argument('[paths...]', 'Files and folders')
    .option('--directory <folder>', 'A folder, as if it were among the paths')
    .option('--recursive', 'Include subfolders')
    .option('--asset-location <path>', 'The folder in the asset to put them in', '/')
    .option('--asset-preview', "Make this one picture the asset's preview")
    .option('--part-size <size>', 'Such as 50MiB; a part is one request (default: 8MiB)', toBytes)
    .option('--checksum', 'Hash each file first, and have the server check what arrives')
    .option('--parallel-uploads <count>', 'Parts to send at once', integerFrom(1), 10)
    .option('--retry-attempts <count>', 'Times to send a part again', integerFrom(0), 3)
    .option('--force-skip', 'Leave out a file that cannot be sent, and go on')
    .option('--hide-progress', 'Show no progress');
  define(command, upload);
};

async function upload(options: Options, { operands, connect, terminal }: Context): Promise<Result> {
  const asset = assetOf(options);
  const paths = [...operands, options.directory ?? []].flat();
  if (paths.length === 0) throw usageError('Name the files or the folder to upload');
  const files = collectFiles(paths, {
    location: options.assetLocation,
    recursive: options.recursive,
    warn: (message) => terminal.warn(message),
  });

  const { partSize, assetPreview } = options;
  const identities = files.map(({ path, source }) => [path, source.identity]);
  const journal = new UploadJournal({ asset, partSize, assetPreview, identities });
  const resume = journal.read();
  if (resume.length > 0) terminal.warn('Taking up an earlier upload of these files');

  const started = performance.now();
  if (options.checksum) for (const file of files) file.sha256 = await sha256Of(file.source);
  let published = 0;
  const batches = await connect()
    .uploadFiles(asset, files, {
      concurrency: options.parallelUploads,
      retries: options.retryAttempts,
      skipFailed: options.forceSkip,
      uploadType: assetPreview ? 'assetPreview' : 'assetFile',
      partSize,
      resume,
      onStart: (uploadIds) => journal.write(uploadIds),
      onProgress: ({ sentBytes: done, totalBytes: total, publishedFiles }) => {
        published = publishedFiles;
        if (options.hideProgress) return;
        const phase = `Uploading ${count(files.length, 'file')}`;
        terminal.progress(done < total ? { phase, done, total, unit: 'bytes' } : COMPLETING);
      },
    })
    .catch((error: unknown) => {
      if (published === 0) throw error;
      const sentence = `${published} of ${count(files.length, 'file')} had been stored by then`;
      throw amend(error, sentence, { successful_files: published });
    });

  journal.clear();
  for (const { path, error } of batches.flatMap(({ skipped }) => skipped)) {
    terminal.warn(`${path} was left out: ${messageOf(error)}`);
  }
  return summarize(files, batches, (performance.now() - started) / 1000);
}

async function sha256Of(source: LocalSource): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of source.slice(0, source.size)) hash.update(chunk);
  return hash.digest('hex');
}

function toBytes(text: string): number {
  const [, digits, unit = ''] = /^(\d{1,12}) *(?:([KMG]i?)B?|B)?$/i.exec(text) ?? [];
  const power = unit ? 'KMG'.indexOf(unit[0]!.toUpperCase()) + 1 : 0;
  const bytes = Number(digits) * (unit.length === 2 ? 1024 : 1000) ** power;
  if (bytes > 0) return bytes;
  throw new InvalidArgumentError('It must be a size, such as 50MiB, 100MB or 5242880.');
}

function summarize(files: UploadFile[], batches: UploadedBatch[], seconds: number): Result {
  const stored = new Set(batches.flatMap(({ published }) => published));
  const sizeOf = (some: UploadFile[]): number =>
    some.reduce((sum, { source }) => sum + source.size, 0);
  const storedSize = sizeOf(files.filter(({ path }) => stored.has(path)));
  const failed = files.length - stored.size;
  const share = failed > 0 ? `${stored.size} of ` : '';
  return {
    json: {
      overall_success: failed === 0,
      total_files: files.length,
      successful_files: stored.size,
      failed_files: failed,
      total_size: sizeOf(files),
      total_size_formatted: formatSize(sizeOf(files)),
      upload_duration: seconds,
      average_speed: storedSize / seconds,
      average_speed_formatted: `${formatSize(storedSize / seconds)}/s`,
      sequence_results: batches.map(({ published, skipped, completion }, index) => ({
        sequence_number: index + 1,
        successful_files: published,
        failed_files: skipped.map(({ path }) => path),
        completion_result: completion,
      })),
    },
    lines: [
      `Uploaded ${share}${count(files.length, 'file')} (${formatSize(storedSize)}) in ${seconds.toFixed(1)} s`,
    ],
    exitCode: failed > 0 ? EXIT_CODES.failed : undefined,
  };
}
