import { Button, Menu, Text } from '@mantine/core';
import { Check, ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ViewerPluginConfig } from '../core/types.ts';

interface Props {
  viewers: ViewerPluginConfig[];
  selected: ViewerPluginConfig;
  onChoose: (viewerId: string) => void;
}

export function ViewerSelector({ viewers, selected, onChoose }: Props): ReactNode {
  return (
    <Menu width={280}>
      <Menu.Target>
        <Button
          variant="default"
          size="compact-sm"
          fw={500}
          flex="none"
          rightSection={<ChevronDown />}
          aria-label={`Viewer: ${selected.name}`}
        >
          {selected.name}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {viewers.map(({ id, name, description, requiresPreprocessing }) => (
          <Menu.Item
            key={id}
            aria-current={id === selected.id}
            rightSection={id === selected.id && <Check />}
            onClick={() => onChoose(id)}
          >
            {name}
            <Text size="xs" c="dimmed">
              {description}
              {requiresPreprocessing && '. It needs a preview job first.'}
            </Text>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
