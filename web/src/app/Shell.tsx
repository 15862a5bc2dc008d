import { AppShell, Box, Burger, Group, Overlay, useMatches } from '@mantine/core';
import { useDisclosure, useHotkeys } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { SearchBox } from '../search/SearchBox.tsx';
import { UploadTray } from '../upload/UploadTray.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { Brand } from './Brand.tsx';
import { Navigation } from './Navigation.tsx';
import { PageRoutes } from './PageRoutes.tsx';
import { PAGES } from './pages.ts';
import classes from './Shell.module.css';

const LINKED_PATHS = PAGES.filter(({ link }) => link).map(({ path }) => path);

export function Shell(): ReactNode {
  const [opened, drawer] = useDisclosure();
  useHotkeys([['Escape', drawer.close, { preventDefault: false }]]);
  const allowed = useQuery({
    queryKey: ['allowed pages'],
    queryFn: () => api.auth.allowedRoutes(LINKED_PATHS),
  });
  const wide = useMatches({ base: false, md: true }, { getInitialValueInEffect: false });
  const search = allowed.data?.includes('/search') && <SearchBox />;
  return (
    <AppShell
      header={{ height: { base: 48, md: 0 } }}
      navbar={{ width: 224, breakpoint: 'md', collapsed: { mobile: !opened } }}
    >
      <a href="#main" className={classes.skip}>
        Skip to the content
      </a>
      <AppShell.Header hiddenFrom="md">
        <Group h="100%" px="md" gap="sm">
          <Burger
            opened={opened}
            onClick={drawer.toggle}
            size="sm"
            aria-label="Navigation"
            aria-expanded={opened}
          />
          <Brand />
          {!wide && (
            <Box flex={1} maw="18rem" ml="auto">
              {search}
            </Box>
          )}
        </Group>
      </AppShell.Header>
      {opened && (
        <Overlay
          fixed
          hiddenFrom="md"
          zIndex={99}
          backgroundOpacity={0.35}
          onClick={drawer.close}
        />
      )}
      <AppShell.Navbar className={classes.navbar} data-opened={opened} aria-label="Pages">
        <Navigation
          allowed={allowed.data ?? []}
          search={wide && search}
          onNavigate={drawer.close}
        />
      </AppShell.Navbar>
      <AppShell.Main id="main" tabIndex={-1} className={classes.main}>
        <Loaded query={allowed}>{(paths) => <PageRoutes allowed={paths} />}</Loaded>
      </AppShell.Main>
      <UploadTray />
    </AppShell>
  );
}
