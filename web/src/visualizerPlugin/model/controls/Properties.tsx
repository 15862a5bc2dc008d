import { ColorSwatch, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Fragment, type ReactNode, useMemo } from 'react';
import { Color, Euler, type Material, MathUtils, Quaternion, Texture, Vector3 } from 'three';
import { countOf } from '../../../ui/format.ts';
import { countTriangles, materialsOf, type Part, shapesBelow } from '../scene/parts.ts';
import { Facts } from './Facts.tsx';
import { formatLengths, formatNumber } from './lengths.ts';
import type { Tools } from './useTools.ts';
import classes from './Workbench.module.css';

const MOST_MATERIALS = 12;

/** Of the selection, or else of everything. */
export function Properties({ tools }: { tools: Tools }): ReactNode {
  const { assembly } = tools.stage;
  const { selected } = tools.view;
  const parts = selected.length > 0 ? selected : assembly.tops;
  const part = parts.length === 1 ? parts[0] : undefined;
  const { size, exact, triangles, materials } = useMemo(() => {
    const shapes = shapesBelow(parts);
    const measures = assembly.sizeOf(parts);
    return { ...measures, triangles: countTriangles(shapes), materials: materialsOf(shapes) };
  }, [assembly, parts]);
  const own = useQuery({
    queryKey: ['part-properties', part?.object.uuid],
    queryFn: async () => (await part?.properties?.()) ?? [],
    gcTime: 0,
    retry: false,
  });
  const rows = [
    part?.kind && ['Kind', part.kind],
    ['Size', `${exact ? '' : 'At most '}${formatLengths(size.toArray(), tools)}`],
    triangles > 0 && ['Triangles', triangles.toLocaleString()],
    ...(part?.parent ? placementOf(part, tools) : []),
  ];
  return (
    <section className={classes.properties} aria-label="Properties" tabIndex={0}>
      <b>{part?.name ?? countOf(parts.length, selected.length > 0 ? 'part' : 'file')}</b>
      <Facts rows={rows.filter((row) => Array.isArray(row))} />
      {own.error && <Text size="xs">Its properties cannot be read: {own.error.message}</Text>}
      {own.data?.map((group, at) => (
        <Fragment key={at}>
          <b>{group.title}</b>
          <Facts rows={group.rows} />
        </Fragment>
      ))}
      {selected.length > 0 && (
        <>
          <b>{countOf(materials.length, 'material')}</b>
          {materials.slice(0, MOST_MATERIALS).map((material) => (
            <MaterialFacts key={material.uuid} material={material} />
          ))}
        </>
      )}
    </section>
  );
}

/** Within the part above it. */
function placementOf({ object }: Part, tools: Tools): string[][] {
  const [position, turn, scale] = [new Vector3(), new Quaternion(), new Vector3()];
  object.matrix.decompose(position, turn, scale);
  position.multiplyScalar(object.parent!.matrixWorld.getMaxScaleOnAxis());
  const { x, y, z } = new Euler().setFromQuaternion(turn);
  const degrees = [x, y, z].map((angle) => `${formatNumber(MathUtils.radToDeg(angle), 100)}°`);
  const factors = scale.toArray().map((factor) => formatNumber(factor, Math.abs(factor)));
  return [
    ['Position', formatLengths(position.toArray(), tools, ' · ')],
    ['Rotation', degrees.join(' · ')],
    ['Scale', `${factors.join(' · ')}${scale.x < 0 ? ' (mirrored)' : ''}`],
  ];
}

function MaterialFacts({ material }: { material: Material }): ReactNode {
  const { color, metalness, roughness } = material as Partial<Record<string, unknown>> & Material;
  const hex = color instanceof Color ? `#${color.getHexString()}` : undefined;
  const textures = Object.values(material).filter((value) => value instanceof Texture).length;
  const share = (name: string, value: unknown): string | false =>
    typeof value === 'number' && `${name} ${Math.round(value * 100)}%`;
  const facts = [
    hex,
    share('metal', metalness),
    share('rough', roughness),
    material.opacity < 1 && share('opaque', material.opacity),
    textures > 0 && countOf(textures, 'texture'),
  ];
  return (
    <div className={classes.material}>
      <ColorSwatch color={hex ?? 'transparent'} size={14} />
      <div>
        {material.name}
        <Text size="xs" c="dimmed">
          {facts.filter(Boolean).join(' · ')}
        </Text>
      </div>
    </div>
  );
}
