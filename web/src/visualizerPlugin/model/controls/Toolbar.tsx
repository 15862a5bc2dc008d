import { Menu, Text } from '@mantine/core';
import { Box, Eye, EyeOff, Focus, Ruler, ScanSearch, Slice, Ungroup } from 'lucide-react';
import type { ReactNode } from 'react';
import { ToolButton, ToolDivider } from '../../ui/ToolButton.tsx';
import { SHORTCUTS, VIEWPOINT_NAMES } from './keys.ts';
import { ShortcutHelp } from './ShortcutHelp.tsx';
import type { Tools } from './useTools.ts';

export function Toolbar({ tools }: { tools: Tools }): ReactNode {
  const { stage, view } = tools;
  const none = view.selected.length === 0;
  return (
    <>
      <ViewMenu tools={tools} />
      <ToolButton icon={ScanSearch} label="Fit" onClick={() => stage.frame(view.selected)} />
      <ToolDivider />
      <ToolButton icon={EyeOff} label="Hide" disabled={none} onClick={tools.hide} />
      <ToolButton icon={Focus} label="Isolate" disabled={none} onClick={tools.isolate} />
      <ToolButton
        icon={Eye}
        label="Show all"
        disabled={view.hidden.size === 0}
        onClick={tools.showAll}
      />
      <ToolDivider />
      <ToolButton
        icon={Ruler}
        label="Measure"
        active={Boolean(tools.measured)}
        onClick={tools.toggleMeasure}
      />
      <ToolButton
        icon={Slice}
        label="Section"
        active={Boolean(view.cut)}
        onClick={tools.toggleSection}
      />
      <ToolButton
        icon={Ungroup}
        label="Explode"
        active={view.explosion !== undefined}
        disabled={stage.assembly.parts.length < 2}
        onClick={tools.toggleExplosion}
      />
      <ToolDivider />
      <ShortcutHelp rows={SHORTCUTS} />
    </>
  );
}

function ViewMenu({ tools }: { tools: Tools }): ReactNode {
  const { stage, view, change } = tools;
  const digit = (at: number): ReactNode => (
    <Text size="xs" c="dimmed" aria-hidden>
      {at}
    </Text>
  );
  return (
    <Menu position="bottom-start" width={190} withinPortal={false}>
      <Menu.Target>
        <ToolButton icon={Box} label="View" />
      </Menu.Target>
      <Menu.Dropdown>
        {VIEWPOINT_NAMES.map((name, at) => (
          <Menu.Item key={name} rightSection={digit(at)} onClick={() => stage.frame([], name)}>
            {name}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <Menu.CheckboxItem
          checked={view.orthographic}
          onChange={(orthographic) => change({ orthographic })}
        >
          Orthographic
        </Menu.CheckboxItem>
        <Menu.CheckboxItem
          checked={view.up === 'z'}
          onChange={(z) => change({ up: z ? 'z' : 'y' })}
        >
          Z is up
        </Menu.CheckboxItem>
        {stage.assembly.inMetres && (
          <Menu.CheckboxItem checked={tools.inches} onChange={tools.setInches}>
            Inches
          </Menu.CheckboxItem>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
