import { Badge, Radio, Text } from '@mantine/core';
import type { ApiKey } from '@vams/sdk';
import type { ReactNode } from 'react';
import { type Column, DataTable } from '../ui/DataTable.tsx';
import { toExpiryFields } from './expiry.ts';

interface Props {
  rows: ApiKey[];
  ofOneUser: boolean;
  selected: ApiKey | undefined;
  select: (apiKeyId: string) => void;
  empty: ReactNode;
}

export function KeyTable({ rows, ofOneUser, selected, select, empty }: Props): ReactNode {
  const name: Column<ApiKey> = {
    title: 'Name',
    sortBy: (key) => key.name,
    cell: (key) => (
      <Radio
        name="selected key"
        size="xs"
        label={key.name}
        checked={key === selected}
        onChange={() => select(key.apiKeyId)}
        styles={{ label: { fontSize: 'inherit', fontWeight: 500, overflowWrap: 'anywhere' } }}
        miw={130}
      />
    ),
  };
  return (
    <DataTable
      label="API keys"
      columns={[name, ...COLUMNS.filter(({ title }) => !ofOneUser || title !== 'User ID')]}
      rows={rows}
      keyOf={({ apiKeyId }) => apiKeyId}
      isSelected={(key) => key === selected}
      empty={empty}
    />
  );
}

const COLUMNS: Column<ApiKey>[] = [
  {
    title: 'Key ID',
    cell: ({ apiKeyId }) => (
      <Text
        size="xs"
        ff="monospace"
        truncate
        w="9ch"
        title={apiKeyId}
        style={{ userSelect: 'all' }}
      >
        {apiKeyId}
      </Text>
    ),
  },
  {
    title: 'Description',
    cell: ({ description }) => (
      <Text
        size="sm"
        lineClamp={2}
        title={description}
        miw={120}
        style={{ overflowWrap: 'anywhere' }}
      >
        {description}
      </Text>
    ),
  },
  { title: 'User ID', cell: (key) => key.userId, sortBy: (key) => key.userId },
  { title: 'Created By', cell: (key) => key.createdBy, sortBy: (key) => key.createdBy },
  timeColumn('Created At', 'createdAt'),
  timeColumn('Expires At', 'expiresAt'),
  { title: 'Active', cell: stateOf, sortBy: (key) => key.isActive },
  timeColumn('Last Used', 'lastUsedAt'),
];

/** In UTC and in the form's own format, so that an expiry reads as it was entered. */
function timeColumn(
  title: string,
  field: 'createdAt' | 'expiresAt' | 'lastUsedAt',
): Column<ApiKey> {
  return {
    title,
    sortBy: (key) => key[field] ?? 'never',
    cell({ [field]: value }) {
      const { date, time } = toExpiryFields(value);
      if (!value)
        return (
          <Text size="sm" c="dimmed">
            Never
          </Text>
        );
      return (
        <time dateTime={value} style={{ whiteSpace: 'nowrap' }}>
          {date}{' '}
          <Text size="xs" c="dimmed" span display="block">
            {time} UTC
          </Text>
        </time>
      );
    },
  };
}

function stateOf({ enabled, expiresAt }: ApiKey): ReactNode {
  const expired = expiresAt && Date.parse(expiresAt) <= Date.now();
  const [label, color] = enabled
    ? expired
      ? ['Expired', 'yellow']
      : ['Active', 'green']
    : ['Inactive', 'gray'];
  return (
    <Badge color={color} miw="max-content">
      {label}
    </Badge>
  );
}
