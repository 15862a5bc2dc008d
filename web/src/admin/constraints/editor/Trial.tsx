import { Badge, Divider, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import type { ConstraintLanguage, ConstraintTrial, ObjectFields } from '@vams/sdk';
import type { ReactNode } from 'react';
import { api } from '../../../api/session.ts';
import { fieldsOf } from '../queries.ts';
import { SampleFields } from '../SampleFields.tsx';
import { ConditionSummary, GrantsSummary } from '../summaries.tsx';
import { typeLabel } from '../words.ts';
import { type Draft, filledCriteria } from './draft.ts';
import classes from './Editor.module.css';

/** The server judges, so that the editor cannot differ from it. Nothing while its answer is due. */
export function useTrial(draft: Draft, attributes: ObjectFields): ConstraintTrial | undefined {
  const current = JSON.stringify({
    objectType: draft.objectType,
    ...filledCriteria(draft),
    attributes,
  });
  const [settled] = useDebouncedValue(current, 200);
  const { data } = useQuery({
    queryKey: ['constraint trial', settled],
    queryFn: () => api.constraints.trial(JSON.parse(settled) as Draft),
  });
  return settled === current ? data : undefined;
}

interface Props {
  draft: Draft;
  language: ConstraintLanguage;
  trial: ConstraintTrial | undefined;
  sample: ObjectFields;
  onSample: (sample: ObjectFields) => void;
}

/** Says what the draft means, and whether it covers an object that the user describes. */
export function Trial({ draft, language, trial, sample, onSample }: Props): ReactNode {
  const condition = filledCriteria(draft);
  const type = typeLabel(draft.objectType).replace(/^.(?=[a-z])/, (letter) => letter.toLowerCase());
  const hasCriteria = condition.criteriaAnd.length + condition.criteriaOr.length > 0;
  return (
    <Paper withBorder p="md" className={classes.aside} component="section" aria-label="Meaning">
      <Stack gap="xs">
        <Title order={3}>In short</Title>
        {hasCriteria ? (
          <div>
            <Text size="sm">It covers every {type} whose</Text>
            <ConditionSummary condition={condition} limit={12} />
          </div>
        ) : (
          <Text size="sm" c="dimmed">
            It covers no {type} until it has a criterion.
          </Text>
        )}
        <GrantsSummary grants={draft.grants.filter(({ name }) => name)} />
        <Divider my={4} />
        <Group justify="space-between" mih={22}>
          <Title order={3}>Try it on an example</Title>
          <div role="status">
            {trial && Object.keys(sample).length > 0 && (
              <Badge color={trial.matches ? 'green' : 'gray'}>
                {trial.matches ? 'Covered' : 'Not covered'}
              </Badge>
            )}
          </div>
        </Group>
        {/* They belong to no form, or Enter would save the constraint. */}
        <SampleFields
          form="none"
          fields={fieldsOf(language, draft.objectType)}
          value={sample}
          onChange={onSample}
        />
        <Text size="xs" c="dimmed" mt={4}>
          Patterns are regular expressions, and letter case matters. Write .* for anything, a|b for
          either, and \. for a dot.
        </Text>
      </Stack>
    </Paper>
  );
}
