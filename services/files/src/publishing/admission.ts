import type { ProposedFile } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import mime from 'mime';
import { ancestors, extensionOf, toFilePath } from '../files/paths.js';
import { previewedPath } from './previews.js';

const BLOCKED_EXTENSIONS = new Set(
  '.bak .bat .cmd .com .dll .docm .exe .jar .java .lnk .nat .php .pif .reg .vbs'.split(' '),
);

const BLOCKED_TYPES = new Set([
  'application/java-archive',
  'application/vnd.microsoft.portable-executable',
  'application/vnd.ms-word.document.macroenabled.12',
  'application/x-bat',
  'application/x-dosexec',
  'application/x-httpd-php',
  'application/x-ms-shortcut',
  'application/x-msdos-program',
  'application/x-msdownload',
  'application/x-php',
  'text/vbscript',
  'text/x-java-source',
  'text/x-ms-regedit',
]);

type Admitted<File> = File & { contentType: string };

/** Applies the rules for names and types, and gives each file its final path and content type. */
export function admit<File extends ProposedFile>(
  files: File[],
  allowedExtensions: string[],
): Admitted<File>[] {
  const admitted = files.map((file) => admitOne(file, allowedExtensions));
  const paths = new Set<string>();
  for (const { path } of admitted) {
    if (paths.has(path)) {
      throw new VamsError('invalid', 'DUPLICATE_PATH', `The path "${path}" is given twice`);
    }
    paths.add(path);
  }
  for (const { path } of admitted) {
    const file = ancestors(path).find((folder) => paths.has(folder));
    if (file) throw fileOrFolder(file);
  }
  return admitted;
}

export function fileOrFolder(path: string): VamsError {
  return new VamsError('invalid', 'PATH_CONFLICT', `"${path}" cannot be both a file and a folder`);
}

function admitOne<File extends ProposedFile>(file: File, allowed: string[]): Admitted<File> {
  const path = toFilePath(file.path);
  const extension = extensionOf(path);
  if (BLOCKED_EXTENSIONS.has(extension)) {
    const message = `"${path}" has the blocked extension ${extension}`;
    throw new VamsError('invalid', 'BLOCKED_EXTENSION', message);
  }
  if (BLOCKED_TYPES.has(file.contentType?.split(';')[0]?.trim().toLowerCase() ?? '')) {
    const message = `"${path}" has the blocked MIME type ${file.contentType}`;
    throw new VamsError('invalid', 'BLOCKED_MIME_TYPE', message);
  }
  if (
    allowed.length > 0 &&
    !previewedPath(path) &&
    !allowed.some((ending) => path.toLowerCase().endsWith(ending))
  ) {
    const message = `"${path}" has none of the extensions allowed here: ${allowed.join(', ')}`;
    throw new VamsError('invalid', 'EXTENSION_NOT_ALLOWED', message);
  }
  const contentType = file.contentType ?? mime.getType(extension) ?? 'application/octet-stream';
  return { ...file, path, contentType };
}
