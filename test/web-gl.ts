/** Runs in a page. Notes each WebGL context that is made from now on, and the calls of a frame. */
export function countWebGl() {
  const seen = (window.webGl = { contexts: new Set(), frames: 0, calls: 0 });
  const after = (owner, name, note) => {
    const original = owner.prototype[name];
    owner.prototype[name] = function (...given) {
      const result = original.apply(this, given);
      note(result, ...given);
      return result;
    };
  };
  after(HTMLCanvasElement, 'getContext', (context, kind) => {
    if (kind === 'webgl2') seen.contexts.add(context);
  });
  after(WebGL2RenderingContext, 'clear', (_, bits) => {
    if (bits & WebGL2RenderingContext.COLOR_BUFFER_BIT) {
      Object.assign(seen, { frames: seen.frames + 1, calls: 0 });
    }
  });
  for (const name of ['Arrays', 'Elements', 'ArraysInstanced', 'ElementsInstanced']) {
    after(WebGL2RenderingContext, `draw${name}`, () => seen.calls++);
  }
}

/** What `countWebGl` has seen, once a frame that was due has been drawn. */
export function webGl(page) {
  return page.evaluate(async () => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    const { contexts, frames, calls } = window.webGl;
    const live = [...contexts].filter((context) => !context.isContextLost()).length;
    return { frames, calls, live, made: contexts.size };
  });
}
