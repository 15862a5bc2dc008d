import { Avatar, Menu, NavLink, useMantineColorScheme } from '@mantine/core';
import { BookOpen, Check, ChevronsUpDown, LogOut, Monitor, Moon, Sun, UserCog } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { signOut, useUserId } from '../api/session.ts';
import classes from './Shell.module.css';

const SCHEMES = [
  ['light', 'Light', Sun],
  ['dark', 'Dark', Moon],
  ['auto', 'As the system', Monitor],
] as const;

export function UserMenu({ onNavigate }: { onNavigate: () => void }): ReactNode {
  const userId = useUserId();
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  return (
    <Menu position="top" width="target">
      <Menu.Target>
        <NavLink
          component="button"
          label={userId}
          noWrap
          className={classes.link}
          leftSection={
            <Avatar size={24} color="blue" aria-hidden>
              {userId?.[0]?.toUpperCase()}
            </Avatar>
          }
          rightSection={<ChevronsUpDown />}
        />
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item component={Link} to="/account" leftSection={<UserCog />} onClick={onNavigate}>
          Account
        </Menu.Item>
        <Menu.Item component="a" href="/api/docs" target="_blank" leftSection={<BookOpen />}>
          API reference
        </Menu.Item>
        <Menu.Divider />
        {SCHEMES.map(([scheme, label, Icon]) => (
          <Menu.Item
            key={scheme}
            leftSection={<Icon />}
            rightSection={scheme === colorScheme && <Check aria-label="chosen" />}
            onClick={() => setColorScheme(scheme)}
          >
            {label}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.Item leftSection={<LogOut />} onClick={() => void signOut()}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
