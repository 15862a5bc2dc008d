import { Select } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { AssetParams } from '@vams/sdk';
import { type ReactNode, useState } from 'react';
import { api } from '../../../api/session.ts';

interface Option {
  value: string;
  label: string;
}

interface Props {
  onChange: (asset: AssetParams) => void;
  error: ReactNode;
}

export function AssetSelect({ onChange, error }: Props): ReactNode {
  const [chosen, setChosen] = useState<Option>();
  const [typed, setTyped] = useState('');
  const [name] = useDebouncedValue(typed === chosen?.label ? '' : typed.trim(), 200);
  const found = useQuery({
    queryKey: ['assets to choose from', name],
    queryFn: () => find(name),
    placeholderData: keepPreviousData,
  });
  const others = found.data?.filter(({ value }) => value !== chosen?.value) ?? [];
  return (
    <Select
      label="Asset"
      placeholder="Search by name"
      nothingFoundMessage="No asset has such a name"
      searchable
      allowDeselect={false}
      data={chosen ? [...others, chosen] : others}
      filter={({ options }) => options}
      onSearchChange={setTyped}
      onChange={(value, option) => {
        setChosen(option!);
        onChange(JSON.parse(value!) as AssetParams);
      }}
      error={error ?? found.error?.message}
    />
  );
}

async function find(name: string): Promise<Option[]> {
  const { hits } = await api.search.simple({
    assetName: name || undefined,
    entityTypes: ['asset'],
    size: 20,
  });
  return hits.hits.map(({ _source: source }) => ({
    value: JSON.stringify({ databaseId: source.str_databaseid, assetId: source.str_assetid }),
    label: `${source.str_assetname} in ${source.str_databaseid}`,
  }));
}
