import type { UploadFile } from '@vams/sdk';
import { baseName } from '../ui/format.ts';

/** Its path starts at what the user dropped or chose, as in `/robot/arm.glb`. */
export interface PickedFile extends UploadFile {
  source: File;
}

/** What file managers leave in folders unseen. */
const LITTER = new Set(['.DS_Store', 'Thumbs.db', 'desktop.ini']);

/** Opens the browser's chooser. Nothing if the user cancels. */
export function chooseFiles({ folder = false, multiple = true, accept = '' } = {}): Promise<
  PickedFile[]
> {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', webkitdirectory: folder, multiple, accept, hidden: true });
  // Safari forgets an input that is not in the document.
  document.body.append(input);
  return new Promise<PickedFile[]>((resolve) => {
    input.addEventListener('cancel', () => resolve([]));
    input.addEventListener('change', () =>
      resolve(
        [...(input.files ?? [])]
          .map((source) => ({ path: `/${source.webkitRelativePath || source.name}`, source }))
          .filter(isWanted),
      ),
    );
    input.click();
  }).finally(() => input.remove());
}

/** Must be called while the drop event is being handled, after which its items are gone. */
export async function readDropped({ items }: DataTransfer): Promise<PickedFile[]> {
  const reading = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    if (entry) return readEntry(entry);
    const source = item.getAsFile();
    return source ? [{ path: `/${source.name}`, source }] : [];
  });
  return (await Promise.all(reading)).flat().filter(isWanted);
}

/** If all the files lie in one folder, its name, and their paths within it. */
export function withoutSharedFolder(files: PickedFile[]): { folder?: string; files: PickedFile[] } {
  const prefix = /^\/[^/]+\//.exec(files[0]?.path ?? '')?.[0];
  if (!prefix || !files.every(({ path }) => path.startsWith(prefix))) return { files };
  return {
    folder: baseName(prefix),
    files: files.map(({ path, source }) => ({ path: path.slice(prefix.length - 1), source })),
  };
}

async function readEntry(entry: FileSystemEntry): Promise<PickedFile[]> {
  if (entry.isFile) {
    const source = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, (cause) => reject(unreadable(entry, cause))),
    );
    return [{ path: entry.fullPath, source }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: PickedFile[][] = [];
  // Each call gives only some of the entries, a hundred in Chromium.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, (cause) => reject(unreadable(entry, cause))),
    );
    if (entries.length === 0) return found.flat();
    found.push(...(await Promise.all(entries.map(readEntry))));
  }
}

function unreadable({ fullPath }: FileSystemEntry, cause: DOMException): Error {
  return new Error(`"${fullPath}" cannot be read: ${cause.message}`, { cause });
}

function isWanted({ source }: PickedFile): boolean {
  return !LITTER.has(source.name);
}
