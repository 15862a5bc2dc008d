import type { SearchHit, SearchMapping, SearchResults } from '@vams/sdk';
import type { Result } from '../../terminal/terminal.js';
import { type Columns, count, formatSize, inertJson, table } from '../../terminal/text.js';
import { toCsv } from './csv.js';

export const FORMATS = ['table', 'json', 'csv'] as const;
export type Format = (typeof FORMATS)[number];

const OF_ASSETS: Columns<SearchHit> = {
  DATABASE: ({ _source }) => _source.str_databaseid,
  ASSET: ({ _source }) => _source.str_assetid,
  NAME: ({ _source }) => _source.str_assetname,
  TYPE: ({ _source }) => (_source._rectype === 'file' ? 'file' : _source.str_assettype),
  TAGS: ({ _source }) => _source.list_tags.join(', '),
};

const OF_FILES: Columns<SearchHit> = {
  SIZE: ({ _source }) => (_source._rectype === 'file' ? formatSize(_source.num_filesize) : ''),
  PATH: ({ _source }) => (_source._rectype === 'file' ? _source.str_key : ''),
};

export function showHits(
  json: SearchResults,
  noun: string,
  { outputFormat, from }: { outputFormat: Format; from: number },
): Result {
  const { hits, total } = json.hits;
  if (outputFormat === 'json') return asJson(json);
  if (outputFormat === 'csv') return { json, lines: toCsv(hits.map(({ _source }) => _source)) };

  const columns = { ...OF_ASSETS };
  if (hits.some(({ _source }) => _source._rectype === 'file')) Object.assign(columns, OF_FILES);
  if (hits.some(({ _source }) => _source.bool_archived)) {
    columns.STATUS = ({ _source }) => (_source.bool_archived ? 'archived' : 'active');
  }
  if (hits.some(({ explanation }) => explanation)) {
    columns.MATCHED = ({ explanation }) => explanation?.matched_fields.join(', ') ?? '';
  }
  const more = total.relation === 'gte';
  const next = from + hits.length;
  const found = `Found ${more ? 'over ' : ''}${count(total.value, noun)}`;
  const summary = more || next < total.value ? `${found}; --from ${next} shows more` : found;
  return { json, lines: hits.length > 0 ? [...table(hits, columns), '', summary] : [summary] };
}

export function showMapping(json: SearchMapping, format: Format): Result {
  if (format === 'json') return asJson(json);
  const rows = Object.entries(json.mappings).flatMap(([index, { mappings }]) =>
    Object.entries(mappings.properties).map(([name, { type }]) => ({
      index,
      field_name: name,
      field_type: type,
    })),
  );
  if (format === 'csv') return { json, lines: toCsv(rows) };
  const lines = table(rows, {
    INDEX: (row) => row.index,
    FIELD: (row) => row.field_name,
    TYPE: (row) => row.field_type,
  });
  return { json, lines };
}

function asJson(json: unknown): Result {
  return { json, lines: inertJson(json).split('\n') };
}
