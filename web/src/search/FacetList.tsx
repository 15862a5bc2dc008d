import { Anchor, Checkbox, Group, Stack, Text } from '@mantine/core';
import type { SearchResults } from '@vams/sdk';
import { type ReactNode, useState } from 'react';
import { useAddressState } from '../ui/address-state.ts';
import type { Facet } from './question.ts';
import classes from './SearchPage.module.css';

const AT_FIRST = 6;

export function FacetList({
  facet,
  results,
}: {
  facet: Facet;
  results?: SearchResults;
}): ReactNode {
  const [params, change] = useAddressState();
  const [whole, setWhole] = useState(false);
  const chosen = params.getAll(facet.param);
  const buckets = results?.aggregations?.[facet.field]?.buckets ?? [];
  const counts = new Map(
    buckets.filter(({ key }) => key).map(({ key, doc_count }) => [key, doc_count]),
  );
  const shown = [
    ...new Set([...[...counts.keys()].slice(0, whole ? undefined : AT_FIRST), ...chosen]),
  ];
  if (shown.length === 0) return null;

  const partial = results?.hits.total.relation === 'gte';
  return (
    <Checkbox.Group
      label={facet.title}
      value={chosen}
      onChange={(values) => change({ [facet.param]: values, page: null })}
    >
      <Stack gap={6} mt={6}>
        {shown.map((value) => (
          <Group key={value} justify="space-between" wrap="nowrap" gap="xs">
            <Checkbox
              size="xs"
              value={value}
              label={facet.label(value)}
              classNames={{ label: classes.value }}
            />
            <Text size="xs" c="dimmed">
              {(counts.get(value) ?? 0).toLocaleString()}
              {partial && '+'}
            </Text>
          </Group>
        ))}
        {counts.size > AT_FIRST && (
          <Anchor component="button" size="xs" ta="left" onClick={() => setWhole(!whole)}>
            {whole ? 'Show fewer' : `Show all ${counts.size}`}
          </Anchor>
        )}
      </Stack>
    </Checkbox.Group>
  );
}
