import { Box, NavLink, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import { Brand } from './Brand.tsx';
import { PAGES } from './pages.ts';
import classes from './Shell.module.css';
import { UserMenu } from './UserMenu.tsx';

interface Props {
  allowed: string[];
  search: ReactNode;
  onNavigate: () => void;
}

export function Navigation({ allowed, search, onNavigate }: Props): ReactNode {
  const { general, admin } = Object.groupBy(
    PAGES.filter(({ path }) => allowed.includes(path)),
    ({ path }) => (path.startsWith('/admin/') ? 'admin' : 'general'),
  );
  const { pathname } = useLocation();
  // The address of a job lies below that of its database.
  const place = pathname.replace(/^\/databases\/[^/]+(?=\/jobs\/)/, '');
  const current = allowed.find((path) => `${place}/`.startsWith(`${path}/`));
  const links = (pages: typeof PAGES = []): ReactNode =>
    pages.map(
      ({ path, link }) =>
        link && (
          <NavLink
            key={path}
            component={Link}
            aria-current={path === current ? 'page' : undefined}
            to={path}
            label={link.label}
            leftSection={<link.Icon />}
            className={classes.link}
            onClick={onNavigate}
          />
        ),
    );
  return (
    <Stack gap={2} flex={1}>
      <Brand visibleFrom="md" px={6} pt={6} pb="md" />
      {search && <Box pb="xs">{search}</Box>}
      {links(general)}
      {admin && (
        <Text size="xs" c="dimmed" fw={500} px={10} pt="lg" pb={4}>
          Administration
        </Text>
      )}
      {links(admin)}
      <Box mt="auto" pt="md">
        <UserMenu onNavigate={onNavigate} />
      </Box>
    </Stack>
  );
}
