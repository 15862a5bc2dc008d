/** Reads a Potree 2.0 octree by the rules of Potree's own loader, with none of the builder's code. */

/** Every node with its level, its cube, and where its points lie in octree.bin. */
export function potreeNodes(metadata, hierarchy) {
  const found = [];
  function readChunk(head, position, length) {
    const queue = [head];
    for (let at = position; at < position + length; at += 22) {
      const node = queue.shift();
      const [offset, size] = [6, 14].map((field) => Number(hierarchy.readBigInt64LE(at + field)));
      if (hierarchy[at] === 2) {
        readChunk(node, offset, size);
        continue;
      }
      const mask = hierarchy[at + 1];
      found.push({ ...node, points: hierarchy.readUInt32LE(at + 2), offset, size, leaf: !mask });
      for (let child = 0; child < 8; child++) {
        if (!(mask & (1 << child))) continue;
        const side = node.side / 2;
        const min = node.min.map((low, axis) => (child & (4 >> axis) ? low + side : low));
        queue.push({ level: node.level + 1, min, side });
      }
    }
    if (queue.length > 0) throw new Error(`The chunk at ${position} lacks ${queue.length} nodes`);
  }
  const { min, max } = metadata.boundingBox;
  readChunk({ level: 0, min, side: max[0] - min[0] }, 0, metadata.hierarchy.firstChunkSize);
  return found;
}

/** The points in a node's bytes, each with its attributes by name. */
export function potreePoints({ attributes, scale, offset }, bytes) {
  const readers = { int32: 'readInt32LE', uint16: 'readUInt16LE', uint8: 'readUInt8' };
  const points = [];
  for (let at = 0; at < bytes.length;) {
    const point = {};
    for (const { name, type, numElements, elementSize } of attributes) {
      point[name] = [];
      for (let part = 0; part < numElements; part++, at += elementSize) {
        point[name].push(bytes[readers[type]](at));
      }
    }
    point.position = point.position.map((stored, axis) => stored * scale[axis] + offset[axis]);
    points.push(point);
  }
  return points;
}
