import { Loader, Select, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { Asset } from '@vams/sdk';
import { type ReactNode, useState } from 'react';
import { api } from '../api/session.ts';
import { keyOf } from './scope.ts';

export type NamedAsset = Pick<Asset, 'databaseId' | 'assetId' | 'assetName'>;

interface Props {
  label: string;
  value: NamedAsset | undefined;
  except?: NamedAsset;
  error?: ReactNode;
  onChange: (asset: NamedAsset | undefined) => void;
}

/** Finds an asset in any database as the user types. */
export function AssetPicker({ label, value, except, error, onChange }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  const [query] = useDebouncedValue(typed === value?.assetName ? '' : typed, 200);
  const found = useQuery({
    queryKey: ['assets to pick', query],
    queryFn: () => api.search.query({ query, entityTypes: ['asset'], size: 30, trackTotalHits: 1 }),
    placeholderData: keepPreviousData,
  });
  const hits = (found.data?.hits.hits ?? []).map(({ _source: source }) => ({
    databaseId: source.str_databaseid,
    assetId: source.str_assetid,
    assetName: source.str_assetname,
  }));
  const assets = new Map([...hits, ...(value ? [value] : [])].map((each) => [keyOf(each), each]));
  if (except) assets.delete(keyOf(except));
  return (
    <Select
      label={label}
      placeholder="Search by name"
      searchable
      allowDeselect={false}
      data={[...assets].map(([key, { assetName }]) => ({ value: key, label: assetName }))}
      filter={({ options }) => options}
      renderOption={({ option }) => (
        <>
          <Text span size="sm" truncate flex={1}>
            {option.label}
          </Text>
          <Text span size="xs" c="dimmed">
            {assets.get(option.value)?.databaseId}
          </Text>
        </>
      )}
      value={value ? keyOf(value) : null}
      onChange={(key) => onChange(assets.get(key ?? ''))}
      onSearchChange={setTyped}
      onFocus={({ target }) => target.select()}
      description={value && `In ${value.databaseId}`}
      nothingFoundMessage={found.isFetching ? undefined : 'No asset matches'}
      rightSection={found.isFetching ? <Loader size="xs" /> : undefined}
      error={error || found.error?.message}
    />
  );
}
