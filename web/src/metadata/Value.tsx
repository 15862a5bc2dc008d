import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Field } from './fields.ts';
import classes from './Metadata.module.css';
import { cellsOf, NUMBER_GRIDS } from './value-types.ts';

export function Value({ field: { type = '', value, schema } }: { field: Field }): ReactNode {
  if (!value) {
    return (
      <Text span inherit c={schema?.required ? 'var(--mantine-color-error)' : 'dimmed'}>
        {schema?.required ? 'Required, but not set' : 'Not set'}
      </Text>
    );
  }
  if (type === 'boolean' && /^(true|false)$/i.test(value)) return /^t/i.test(value) ? 'Yes' : 'No';
  const grid = NUMBER_GRIDS[type];
  const cells = grid && cellsOf(grid, value);
  if (!grid || !cells?.every(Boolean)) {
    return <span className={type.endsWith('json') ? classes.code : undefined}>{value}</span>;
  }
  if (cells.length === grid.columns) {
    return cells.map((cell, at) => `${grid.labels[at]} ${cell}`).join(', ');
  }
  return (
    <span className={classes.matrix}>
      {cells.map((cell, at) => (
        <span key={at}>{cell}</span>
      ))}
    </span>
  );
}
