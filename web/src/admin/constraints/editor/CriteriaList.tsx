import {
  ActionIcon,
  Button,
  Group,
  NativeSelect,
  Paper,
  Stack,
  Text,
  Textarea,
  Title,
} from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ConstraintLanguage, ConstraintTrial, Criterion } from '@vams/sdk';
import { Check, Minus, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { fieldsOf } from '../queries.ts';
import { operatorLabel } from '../words.ts';
import { type Criteria, type Draft, isFilled, newCriterion } from './draft.ts';
import classes from './Editor.module.css';

interface Props {
  list: keyof Criteria;
  title: string;
  form: UseFormReturnType<Draft>;
  language: ConstraintLanguage;
  /** Of the criteria that have a value. */
  trial: ConstraintTrial | undefined;
  /** Whether the user has described an object to try them on. */
  tried: boolean;
}

export function CriteriaList({ list, title, form, language, trial, tried }: Props): ReactNode {
  const { [list]: criteria, objectType } = form.values;
  const fields = fieldsOf(language, objectType);
  const filled = criteria.filter(isFilled);
  const operators = language.operators.map(({ name }) => ({
    value: name,
    label: operatorLabel(name),
  }));

  function hintFor({ field, operator }: Criterion): string {
    const { description, takesPattern } =
      language.operators.find(({ name }) => name === operator) ?? {};
    if (takesPattern) return `${description}.`;
    return fields.find(({ name }) => name === field)?.list
      ? 'Plain text, compared with each element.'
      : 'Plain text, found in any part: “eng” is found in “eng2”.';
  }

  function row(criterion: Criterion, index: number): ReactNode {
    const path = `${list}.${index}`;
    const lines = [criterion.value].flat();
    const finding = trial?.[list][filled.indexOf(criterion)];
    const error = form.errors[`${path}.value`] ?? finding?.problem;
    return (
      <div
        key={index}
        className={classes.criterion}
        role="group"
        aria-label={`Criterion ${index + 1}`}
      >
        <NativeSelect
          aria-label="Field"
          title={fields.find(({ name }) => name === criterion.field)?.description}
          data={fields.map(({ name }) => name)}
          {...form.getInputProps(`${path}.field`)}
        />
        <NativeSelect
          aria-label="Operator"
          data={operators}
          {...form.getInputProps(`${path}.operator`)}
        />
        <Textarea
          {...form.getInputProps(`${path}.value`)}
          aria-label="Value"
          placeholder="One value on each line"
          classNames={{ input: classes.value }}
          rows={Math.min(lines.length, 8)}
          spellCheck={false}
          value={lines.join('\n')}
          onChange={(event) =>
            form.setFieldValue(`${path}.value`, event.currentTarget.value.split('\n'))
          }
          description={!error && hintFor(criterion)}
          error={error}
          rightSection={tried && finding && !error && <Verdict holds={finding.holds} />}
        />
        <ActionIcon
          aria-label="Remove the criterion"
          size="input-sm"
          onClick={() => form.removeListItem(list, index)}
        >
          <X />
        </ActionIcon>
      </div>
    );
  }

  return (
    <Paper withBorder p="sm" role="group" aria-label={title}>
      <Stack gap="xs">
        <Group gap="xs">
          <Title order={3}>{title}</Title>
          <Text size="xs" c="dimmed" ff="monospace" mr="auto">
            {list}
          </Text>
          <Button
            variant="subtle"
            size="compact-sm"
            leftSection={<Plus />}
            onClick={() => form.insertListItem(list, newCriterion(fields[0]!.name))}
          >
            Add criterion
          </Button>
        </Group>
        {criteria.map(row)}
      </Stack>
    </Paper>
  );
}

function Verdict({ holds }: { holds: boolean }): ReactNode {
  return holds ? (
    <Check role="img" aria-label="Holds" color="var(--mantine-color-green-text)" />
  ) : (
    <Minus role="img" aria-label="Does not hold" />
  );
}
