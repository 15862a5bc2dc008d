import { Button, Center, Paper, Table, UnstyledButton, VisuallyHidden } from '@mantine/core';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import classes from './DataTable.module.css';

const ROWS_AT_A_TIME = 200;
const collator = new Intl.Collator(undefined, { numeric: true });

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** Lets the user sort by it. Only for a table that has all its rows. */
  sortBy?: (row: Row) => string | number;
  /** For numbers. `actions` also hides the title. */
  kind?: 'number' | 'actions';
  /** Left out where the table is narrow. */
  minor?: true;
  width?: number | string;
}

interface Props<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  keyOf: (row: Row) => string;
  /** Shown in place of a table without rows. */
  empty: ReactNode;
  isSelected?: (row: Row) => boolean;
}

export function DataTable<Row>({
  label,
  columns,
  rows,
  keyOf,
  empty,
  isSelected,
}: Props<Row>): ReactNode {
  const [order, setOrder] = useState<{ title: string; sign: 1 | -1 }>();
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  if (rows.length === 0) return <Paper withBorder>{empty}</Paper>;

  const sortBy = columns.find(({ title }) => title === order?.title)?.sortBy;
  const sorted = sortBy
    ? rows.toSorted((a, b) => order!.sign * compare(sortBy(a), sortBy(b)))
    : rows;

  function heading({ title, kind, minor, width, sortBy: sortable }: Column<Row>): ReactNode {
    const sign = order?.title === title ? order.sign : undefined;
    const text = kind === 'actions' ? <VisuallyHidden>{title}</VisuallyHidden> : title;
    return (
      <Table.Th
        key={title}
        w={width}
        data-kind={kind}
        data-minor={minor}
        aria-sort={sign && (sign > 0 ? 'ascending' : 'descending')}
      >
        {sortable ? (
          <UnstyledButton
            className={classes.sort}
            onClick={() => setOrder({ title, sign: sign === 1 ? -1 : 1 })}
          >
            {text}
            {sign && (sign > 0 ? <ArrowUp /> : <ArrowDown />)}
          </UnstyledButton>
        ) : (
          text
        )}
      </Table.Th>
    );
  }

  return (
    <Paper withBorder className={classes.frame} role="region" aria-label={label} tabIndex={0}>
      <Table aria-label={label} highlightOnHover>
        <Table.Thead>
          <Table.Tr>{columns.map(heading)}</Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {sorted.slice(0, shown).map((row) => (
            <Table.Tr key={keyOf(row)} data-selected={isSelected?.(row) || undefined}>
              {columns.map(({ title, kind, minor, cell }) => (
                <Table.Td key={title} data-kind={kind} data-minor={minor}>
                  {cell(row)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {rows.length > shown && (
        <Center p="xs">
          <Button variant="subtle" onClick={() => setShown(shown + ROWS_AT_A_TIME)}>
            Show more of {rows.length.toLocaleString()}
          </Button>
        </Center>
      )}
    </Paper>
  );
}

function compare(a: string | number, b: string | number): number {
  return typeof a === 'number' ? a - Number(b) : collator.compare(a, String(b));
}
