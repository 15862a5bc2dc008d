import { type ReactNode, useMemo } from 'react';
import { countOf } from '../../../ui/format.ts';
import { ViewerLayout } from '../../ui/ViewerLayout.tsx';
import { countTriangles, shapesBelow } from '../scene/parts.ts';
import type { Stage } from '../scene/Stage.ts';
import { Overlay } from './Overlay.tsx';
import { PartTree } from './PartTree.tsx';
import { Properties } from './Properties.tsx';
import { Toolbar } from './Toolbar.tsx';
import { ToolOptions } from './ToolOptions.tsx';
import { useTools } from './useTools.ts';
import { Viewport } from './Viewport.tsx';
import { Warnings } from './Warnings.tsx';

export function Workbench({ stage, warnings }: { stage: Stage; warnings: string[] }): ReactNode {
  const tools = useTools(stage);
  const { parts, tops } = stage.assembly;
  const triangles = useMemo(() => countTriangles(shapesBelow(tops)), [tops]);
  const { size: hidden } = tools.view.hidden;
  const facts = [
    countOf(parts.length, 'part'),
    hidden > 0 && `${hidden.toLocaleString()} hidden`,
    triangles > 0 && countOf(triangles, 'triangle'),
  ];
  return (
    <ViewerLayout
      toolbar={<Toolbar tools={tools} />}
      status={facts.filter(Boolean).join(' · ')}
      notice={warnings.length > 0 && <Warnings warnings={warnings} />}
      panelTitle="Parts"
      panel={
        <>
          <PartTree tools={tools} />
          <Properties tools={tools} />
        </>
      }
    >
      <Viewport tools={tools} />
      <Overlay tools={tools} />
      <ToolOptions tools={tools} />
    </ViewerLayout>
  );
}
