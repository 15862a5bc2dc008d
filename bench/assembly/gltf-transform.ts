import { join } from 'node:path';
import { Document, NodeIO, type mat4, type Node } from '@gltf-transform/core';
import { copyToDocument } from '@gltf-transform/functions';
import { groups, partName, type Size } from './workload.ts';

/** Reads each part once, copies only its meshes, and shares them among its placements. */
export async function run(folder: string, output: string, size: Size): Promise<void> {
  const io = new NodeIO();
  const document = new Document();
  const buffer = document.createBuffer();
  const copiers: (() => Node[])[] = [];
  for (let part = 0; part < size.parts; part++) {
    const source = await io.read(join(folder, partName(part)));
    for (const accessor of source.getRoot().listAccessors()) accessor.setBuffer(null);
    const copies = copyToDocument(document, source, source.getRoot().listMeshes());
    const nodes = source
      .getRoot()
      .listNodes()
      .map((node) => ({ name: node.getName(), mesh: copies.get(node.getMesh()!) }));
    copiers.push(() => nodes.map(({ name, mesh }) => document.createNode(name).setMesh(mesh)));
  }
  for (const accessor of document.getRoot().listAccessors()) accessor.setBuffer(buffer);

  const product = document.createNode('product');
  document.createScene().addChild(product);
  for (const { name, matrix, uses } of groups(size)) {
    const group = document.createNode(name).setMatrix(matrix as mat4);
    product.addChild(group);
    for (const use of uses) {
      const node = document.createNode(use.name).setMatrix(use.matrix as mat4);
      group.addChild(node);
      for (const copy of copiers[use.part]!()) node.addChild(copy);
    }
  }
  await io.write(output, document);
}
