import { Select, type SelectProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api } from '../api/session.ts';

export interface Root {
  assetId: string;
  assetName: string;
}

interface Props extends Pick<SelectProps, 'error'> {
  databaseId: string | null;
  value?: Root | null;
  onChange: (root: Root | null) => void;
}

/** Finds an asset by name. Until something is typed, it offers those that have parts. */
export function RootField({ databaseId, value, onChange, error }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  const [query] = useDebouncedValue(typed === value?.assetName ? '' : typed.trim(), 200);
  const found = useQuery({
    queryKey: ['roots', databaseId, query],
    queryFn: () => findRoots(databaseId!, query),
    enabled: databaseId !== null,
    placeholderData: keepPreviousData,
  });
  const others = found.data?.filter(({ assetId }) => assetId !== value?.assetId) ?? [];
  const roots = value ? [value, ...others] : others;
  const nothing = query ? 'No asset found' : 'No asset here has parts. Type a name';
  return (
    <Select
      label="Top asset"
      placeholder="Search by name"
      description="All that is linked below it is placed by its link's transform"
      disabled={databaseId === null}
      data={roots.map(({ assetId, assetName }) => ({ value: assetId, label: assetName }))}
      value={value?.assetId ?? null}
      onChange={(chosen) => onChange(roots.find(({ assetId }) => assetId === chosen) ?? null)}
      searchable
      onSearchChange={setTyped}
      filter={({ options }) => options}
      nothingFoundMessage={found.error?.message ?? (found.isFetching ? 'Searching…' : nothing)}
      allowDeselect={false}
      error={error}
    />
  );
}

async function findRoots(databaseId: string, query: string): Promise<Root[]> {
  const { hits } = await api.search.query({
    entityTypes: ['asset'],
    query: query || undefined,
    includeMetadataInSearch: false,
    filters: [
      { term: { str_databaseid: databaseId } },
      ...(query ? [] : [{ term: { bool_has_asset_children: true } }]),
    ],
    size: 50,
  });
  const hasParents = ({ _source }: (typeof hits.hits)[number]): number =>
    Number(_source._rectype === 'asset' && _source.bool_has_asset_parents);
  return hits.hits
    .toSorted((a, b) => (query ? 0 : hasParents(a) - hasParents(b)))
    .map(({ _source }) => ({ assetId: _source.str_assetid, assetName: _source.str_assetname }));
}
