// Its modules are imported one by one, since the whole would bring its own viewer into the worker.
declare module 'online-3d-viewer/source/engine/*' {
  export * from 'online-3d-viewer';
}
