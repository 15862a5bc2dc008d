import {
  FileService,
  type GetFileRequest,
  type GetFileResponse,
  type ListFileEntriesRequest,
  type ListFileEntriesResponse,
  type ListFilesRequest,
  type ListFilesResponse,
} from '@vams/contracts';
import { Reader, Serves, Store } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { fileDescriber } from './describe-file.js';
import { listEntries } from './list-entries.js';
import { getFile, listFiles } from './stored-files.js';

@Serves(FileService)
export class Files implements FileService {
  readonly describeFile: FileService['describeFile'];

  constructor(
    private readonly store: Store<PrismaClient>,
    reader: Reader,
  ) {
    this.describeFile = fileDescriber(reader);
  }

  async getFile(request: GetFileRequest): Promise<GetFileResponse> {
    return { file: await getFile(this.store.prisma, request) };
  }

  listFiles(request: ListFilesRequest): Promise<ListFilesResponse> {
    return listFiles(this.store.prisma, request);
  }

  listFileEntries(request: ListFileEntriesRequest): Promise<ListFileEntriesResponse> {
    return listEntries(this.store.prisma, request);
  }
}
