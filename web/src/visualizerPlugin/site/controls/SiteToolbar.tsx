import { Menu, NativeSelect, Popover, Slider, Stack, Switch, Text } from '@mantine/core';
import { Box, Ruler, ScanSearch, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { CAMERA_SHORTCUTS, VIEWPOINT_NAMES } from '../../model/controls/keys.ts';
import { ShortcutHelp } from '../../model/controls/ShortcutHelp.tsx';
import { ToolButton, ToolDivider } from '../../ui/ToolButton.tsx';
import { COLOR_MODES, type ColorMode } from '../clouds/colors.ts';
import type { SiteTools } from './useSiteTools.ts';

const BUDGETS = [1e5, 5e5, 1e6, 2e6, 5e6, 1e7];
const SHORTCUTS = [
  ...CAMERA_SHORTCUTS,
  ['Go to a point', 'Double-click it'],
  ['Fit', 'F'],
  ['Views', '0 to 6'],
  ['Measure', 'M, then click, or Enter for the middle'],
];

export function SiteToolbar({ tools }: { tools: SiteTools }): ReactNode {
  const { site, view, change } = tools;
  return (
    <>
      <Menu position="bottom-start" width={190} withinPortal={false}>
        <Menu.Target>
          <ToolButton icon={Box} label="View" />
        </Menu.Target>
        <Menu.Dropdown>
          {VIEWPOINT_NAMES.map((name) => (
            <Menu.Item key={name} onClick={() => site.frame(name)}>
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
        </Menu.Dropdown>
      </Menu>
      <ToolButton icon={ScanSearch} label="Fit" onClick={() => site.frame()} />
      <ToolButton
        icon={Ruler}
        label="Measure"
        active={Boolean(tools.measured)}
        onClick={tools.toggleMeasure}
      />
      {site.clouds.length > 0 && <PointTools tools={tools} />}
      <ToolDivider />
      <ShortcutHelp rows={SHORTCUTS} />
    </>
  );
}

function PointTools({ tools: { site, view, change } }: { tools: SiteTools }): ReactNode {
  return (
    <>
      <ToolDivider />
      <NativeSelect
        size="xs"
        aria-label="Colour by"
        data={COLOR_MODES.filter((mode) => site.clouds.some(({ traits }) => traits.has(mode)))}
        value={view.mode}
        onChange={({ target }) => change({ mode: target.value as ColorMode })}
      />
      <Popover shadow="md" width={230} position="bottom-start" withinPortal={false}>
        <Popover.Target>
          <ToolButton icon={SlidersHorizontal} label="Points" />
        </Popover.Target>
        <Popover.Dropdown>
          <Stack gap="sm">
            <div>
              <Text size="xs" fw={500} mb={4}>
                Point size
              </Text>
              <Slider
                size="sm"
                label={null}
                thumbLabel="Point size"
                min={0.5}
                max={4}
                step={0.25}
                value={view.pointSize}
                onChange={(pointSize) => change({ pointSize })}
              />
            </div>
            <NativeSelect
              size="xs"
              label="Point budget"
              data={BUDGETS.map((count) => ({ value: `${count}`, label: count.toLocaleString() }))}
              value={view.pointBudget}
              onChange={({ target }) => change({ pointBudget: Number(target.value) })}
            />
            <Switch
              size="xs"
              label="Eye-dome lighting"
              checked={view.eyeDome}
              onChange={({ target }) => change({ eyeDome: target.checked })}
            />
          </Stack>
        </Popover.Dropdown>
      </Popover>
    </>
  );
}
