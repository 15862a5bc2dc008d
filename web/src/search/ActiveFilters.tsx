import { Anchor, Group, Pill } from '@mantine/core';
import type { ReactNode } from 'react';
import { useAddressState } from '../ui/address-state.ts';
import { describe, readCondition } from './conditions.ts';
import { FACETS, FILTER_PARAMS } from './question.ts';

export function ActiveFilters(): ReactNode {
  const [params, change] = useAddressState();
  const active = [...params].filter(([param]) => FILTER_PARAMS.includes(param));
  if (active.length === 0) return null;
  const clear = (): void =>
    change(Object.fromEntries([...FILTER_PARAMS, 'page'].map((param) => [param, null])));
  return (
    <Group gap={6} role="group" aria-label="Active filters">
      {active.map(([param, value]) => (
        <Pill
          key={`${param}=${value}`}
          withRemoveButton
          removeButtonProps={{
            'aria-label': `Remove ${labelOf(param, value)}`,
            'aria-hidden': false,
            tabIndex: 0,
          }}
          onRemove={() =>
            change({ [param]: params.getAll(param).filter((other) => other !== value), page: null })
          }
        >
          {labelOf(param, value)}
        </Pill>
      ))}
      <Anchor component="button" size="xs" ml={4} onClick={clear}>
        Clear filters
      </Anchor>
    </Group>
  );
}

function labelOf(param: string, value: string): string {
  const facet = FACETS.find((each) => each.param === param);
  if (facet) return `${facet.title}: ${facet.label(value)}`;
  if (param === 'archived') return 'With archived';
  const condition = param === 'meta' && readCondition(value);
  return condition ? describe(condition) : value;
}
