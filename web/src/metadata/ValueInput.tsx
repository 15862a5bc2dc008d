import { Input, Select, SimpleGrid, Textarea, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import classes from './Metadata.module.css';
import { cellsOf, NUMBER_GRIDS, type NumberGrid, parseObject } from './value-types.ts';

const BOOLEANS = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];

interface Props {
  name: string;
  type?: string;
  value: string;
  choices?: string[] | null;
  placeholder?: string;
  error?: string;
  onChange: (value: string) => void;
}

/** Edits the text of a value with the control that suits its type. */
export function ValueInput(props: Props): ReactNode {
  const { name, type = 'string', value, choices, placeholder, error, onChange } = props;
  // A date picker would drop a time, so a value that has one is edited as text.
  const [isPlainDate] = useState(/^(\d{4}-\d\d-\d\d)?$/.test(value));
  const grid = NUMBER_GRIDS[type];
  if (grid) return <GridInput {...props} grid={grid} />;

  const common = { 'aria-label': name, placeholder, error };
  const data = type === 'boolean' ? BOOLEANS : choices;
  if (data?.length) {
    const chosen = type === 'boolean' ? value.toLowerCase() : value;
    return (
      <Select
        {...common}
        data={data}
        value={chosen || null}
        onChange={(choice) => onChange(choice ?? '')}
        searchable={data.length > 8}
        limit={200}
        clearable
      />
    );
  }
  const text = {
    ...common,
    value,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  const isCode = type.endsWith('json');
  if (isCode || type === 'multiline_string' || /[\r\n]/.test(value)) {
    const input = isCode ? classes.code : undefined;
    return (
      <Textarea {...text} rows={4} resize="vertical" spellCheck={!isCode} classNames={{ input }} />
    );
  }
  // A number stays text, so that its digits are kept as they are typed.
  return <TextInput {...text} type={type === 'date' && isPlainDate ? 'date' : 'text'} />;
}

function GridInput({
  name,
  value,
  error,
  onChange,
  grid,
}: Props & { grid: NumberGrid }): ReactNode {
  const [cells, setCells] = useState(() => cellsOf(grid, value));
  const isBlank = cells.every((cell) => !cell.trim());
  const isComplete = cells.every(isNumber);

  function change(next: string[]): void {
    setCells(next);
    const numbers = next.map((cell) => (isNumber(cell) ? Number(cell) : null));
    const filled = next.some((cell) => cell.trim());
    onChange(filled ? JSON.stringify(grid.write(numbers, parseObject(value))) : '');
  }

  return (
    <Input.Wrapper error={error && !isBlank && !isComplete ? 'Each box needs a number' : error}>
      <SimpleGrid cols={grid.columns} spacing={4} verticalSpacing={4} mb={error ? 4 : 0}>
        {grid.labels.map((label, at) => (
          <TextInput
            key={label}
            aria-label={`${name}: ${label}`}
            title={label}
            placeholder={grid.labels.length > grid.columns ? undefined : label}
            value={cells[at]}
            error={Boolean(error) && !isBlank && !isNumber(cells[at]!)}
            onChange={({ target }) => change(cells.with(at, target.value))}
          />
        ))}
      </SimpleGrid>
    </Input.Wrapper>
  );
}

function isNumber(text: string): boolean {
  return text.trim() !== '' && Number.isFinite(Number(text));
}
