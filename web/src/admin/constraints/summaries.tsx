import { Badge, Code, Group, Stack, Text } from '@mantine/core';
import type { Criterion, PutConstraint } from '@vams/sdk';
import { Fragment, type ReactNode } from 'react';
import type { Effect, Grant } from './grants.ts';
import { ACTIONS, operatorLabel } from './words.ts';

interface ConditionProps {
  condition: Pick<PutConstraint, 'criteriaAnd' | 'criteriaOr'>;
  /** How many criteria, and how many values of each, to spell out. */
  limit?: number;
}

/** The criteria as one sentence. */
export function ConditionSummary({ condition, limit = Infinity }: ConditionProps): ReactNode {
  const { criteriaAnd } = condition;
  const criteriaOr = joinAlternatives(condition.criteriaOr);
  const criteria = [...criteriaAnd, ...criteriaOr];
  const bracketed = criteriaAnd.length > 1 && criteriaOr.length > 0;
  return (
    <Text size="sm" lh={1.7} style={{ overflowWrap: 'anywhere' }}>
      {bracketed && '('}
      {criteria.slice(0, limit).map((criterion, index) => (
        <Fragment key={index}>
          {index > 0 && <b>{index < criteriaAnd.length ? ' and ' : ' or '}</b>}
          <CriterionSummary criterion={criterion} limit={limit} />
          {bracketed && index === criteriaAnd.length - 1 && ')'}
        </Fragment>
      ))}
      <More count={criteria.length - limit} />
    </Text>
  );
}

/** Tests of one field read better as one. That would change the meaning of a negative operator. */
function joinAlternatives(criteria: Criterion[]): Criterion[] {
  const groups = Map.groupBy(criteria, ({ field, operator }, index) =>
    operator.includes('_not_') ? index : `${field} ${operator}`,
  );
  return [...groups.values()].map((group) => ({
    ...group[0]!,
    value: group.flatMap(({ value }) => value),
  }));
}

function More({ count }: { count: number }): ReactNode {
  return count > 0 && <Text span inherit c="dimmed">{` … ${count}\u00a0more`}</Text>;
}

function CriterionSummary({
  criterion,
  limit,
}: {
  criterion: Criterion;
  limit: number;
}): ReactNode {
  const { field, operator, value } = criterion;
  const values = [value].flat();
  return (
    <>
      {field}{' '}
      <Text span inherit c="dimmed">
        {operatorLabel(operator)}
      </Text>
      {values.slice(0, limit).map((each, index) => (
        <Fragment key={index}>
          {index > 0 ? ', ' : ' '}
          <Code>{each}</Code>
        </Fragment>
      ))}
      <More count={values.length - limit} />
    </>
  );
}

export function GrantsSummary({
  grants,
  named = true,
}: {
  grants: Grant[];
  named?: boolean;
}): ReactNode {
  if (grants.length === 0)
    return (
      <Text size="sm" c="dimmed">
        Nobody
      </Text>
    );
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
