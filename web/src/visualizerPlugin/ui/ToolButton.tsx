import { ActionIcon, Divider, Tooltip } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface Props extends Pick<ComponentProps<'button'>, 'onClick' | 'disabled' | 'ref'> {
  icon: LucideIcon;
  label: string;
  /** For a tool that is on or off. */
  active?: boolean;
}

/** It can be the target of a menu or a popover. */
export function ToolButton({ icon: Icon, label, active, ...button }: Props): ReactNode {
  return (
    <Tooltip label={label}>
      <ActionIcon
        aria-label={label}
        aria-pressed={active}
        variant={active ? 'light' : 'subtle'}
        color={active ? 'blue' : 'gray'}
        bg={button.disabled ? 'transparent' : undefined}
        size={30}
        {...button}
      >
        <Icon />
      </ActionIcon>
    </Tooltip>
  );
}

export function ToolDivider(): ReactNode {
  return <Divider orientation="vertical" mx={4} my={6} />;
}
