import { Badge, Code, Group, Stack, Text } from '@mantine/core';
import type { Criterion, PutConstraint } from '@vams/sdk';
import { Fragment, type ReactNode } from 'react';
import { type Effect, type Grant } from './grants.ts';
import { ACTIONS, operatorLabel } from './words.ts';

interface ConditionProps {
  condition: Pick<PutConstraint, 'criteriaAnd' | 'criteriaOr'>;
  /** How many criteria to spell out. */
  limit?: number;
}

/** The criteria as one sentence. */
export function ConditionSummary({ condition, limit = Infinity }: ConditionProps): ReactNode {
  const { criteriaAnd, criteriaOr } = condition;
  const criteria = [...criteriaAnd, ...criteriaOr];
  const bracketed = criteriaAnd.length > 1 && criteriaOr.length > 0;
  const more = criteria.length - limit;
  return (
    <Text size="sm" lh={1.7} style={{ overflowWrap: 'anywhere' }}>
      {bracketed && '('}
      {criteria.slice(0, limit).map((criterion, index) => (
        <Fragment key={index}>
          {index > 0 && <b>{index < criteriaAnd.length ? ' and ' : ' or '}</b>}
          <CriterionSummary criterion={criterion} />
          {bracketed && index === criteriaAnd.length - 1 && ')'}
        </Fragment>
      ))}
      {more > 0 && <Text span inherit c="dimmed">{` … ${more} more`}</Text>}
    </Text>
  );
}

function CriterionSummary({ criterion: { field, operator, value } }: { criterion: Criterion }): ReactNode {
  return (
    <>
      {field} <Text span inherit c="dimmed">{operatorLabel(operator)}</Text>
      {[value].flat().map((each, index) => (
        <Fragment key={index}>
          {index > 0 ? ', ' : ' '}
          <Code>{each}</Code>
        </Fragment>
      ))}
    </>
  );
}

export function GrantsSummary({ grants, named = true }: { grants: Grant[]; named?: boolean }): ReactNode {
  if (grants.length === 0) return <Text size="sm" c="dimmed">Nobody</Text>;
  return (
    <Stack gap={4}>
      {grants.map((grant, index) => (
        <Group key={index} gap={6} style={{ rowGap: 2 }}>
          {named && (grant.kind === 'user' ? `User ${grant.name}` : grant.name)}
          <Effects grant={grant} effect="allow" />
          <Effects grant={grant} effect="deny" />
        </Group>
      ))}
    </Stack>
  );
}

function Effects({ grant, effect }: { grant: Grant; effect: Effect }): ReactNode {
  const actions = ACTIONS.filter((action) => grant.effects[action] === effect);
  if (actions.length === 0) return null;
  const [verb, color] = effect === 'allow' ? ['Allow', 'green'] : ['Deny', 'red'];
  return (
    <Badge color={color} miw="max-content">
      {verb} {actions.length === ACTIONS.length ? 'all' : actions.join(', ')}
    </Badge>
  );
}
