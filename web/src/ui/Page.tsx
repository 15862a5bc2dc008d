import { Anchor, Breadcrumbs, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import classes from './Page.module.css';

interface Props {
  title: string;
  description?: ReactNode;
  /** The pages above this one. */
  trail?: { label: string; to: string }[];
  /** Shown beside the title. */
  badges?: ReactNode;
  actions?: ReactNode;
  /** Takes just the window, for a page whose panes scroll by themselves. */
  fill?: boolean;
  children?: ReactNode;
}

export function Page({
  title,
  description,
  trail,
  badges,
  actions,
  fill,
  children,
}: Props): ReactNode {
  useDocumentTitle(`${title} · VAMS`);
  return (
    <Stack className={classes.page} data-fill={fill}>
      <Group justify="space-between" align="flex-end" gap="sm">
        <Stack gap={4} className={classes.heading}>
          {trail && (
            <Breadcrumbs separatorMargin={6} fz="xs">
              {trail.map(({ label, to }) => (
                <Anchor key={to} component={Link} to={to} size="xs" c="dimmed">
                  {label}
                </Anchor>
              ))}
            </Breadcrumbs>
          )}
          <Group gap="xs">
            <Title order={1}>{title}</Title>
            {badges}
          </Group>
          {description && (
            <Text component="div" c="dimmed" size="sm" lineClamp={2}>
              {description}
            </Text>
          )}
        </Stack>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}
