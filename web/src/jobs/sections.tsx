import { Group, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Message } from './Message.tsx';
import classes from './sections.module.css';

const MAX_LINES = 1000;

interface SectionProps {
  title: string;
  icon?: ReactNode;
  children: ReactNode;
}

export function Section({ title, icon, children }: SectionProps): ReactNode {
  return (
    <Stack gap="xs" mt="xs">
      <Group gap={6}>
        {icon}
        <Title order={2}>{title}</Title>
      </Group>
      {children}
    </Stack>
  );
}

interface LinesProps {
  label: string;
  lines: string[];
  /** How many there are, if the server gave only the first. */
  total?: number;
}

export function Lines({ label, lines, total = lines.length }: LinesProps): ReactNode {
  const shown = lines.slice(0, MAX_LINES);
  return (
    <Paper withBorder bg="var(--vams-surface)" style={{ overflow: 'hidden' }}>
      <ul className={classes.lines} aria-label={label} tabIndex={0}>
        {shown.map((line, at) => (
          <li key={at}>
            <Message text={line} />
          </li>
        ))}
        {total > shown.length && (
          <Text component="li" inherit c="dimmed">
            …and {(total - shown.length).toLocaleString()} more
          </Text>
        )}
      </ul>
    </Paper>
  );
}

/** Nothing if there are none. */
export function LinesSection({ icon, ...list }: LinesProps & { icon?: ReactNode }): ReactNode {
  return (
    list.lines.length > 0 && (
      <Section title={list.label} icon={icon}>
        <Lines {...list} />
      </Section>
    )
  );
}

/** A row of numbers by their names. One that is absent is left out. */
export function Figures({ of }: { of: Record<string, number | string | undefined> }): ReactNode {
  return (
    <Paper withBorder p="md">
      <dl className={classes.figures}>
        {Object.entries(of).map(
          ([name, value]) =>
            value !== undefined && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value.toLocaleString()}</dd>
              </div>
            ),
        )}
      </dl>
    </Paper>
  );
}
