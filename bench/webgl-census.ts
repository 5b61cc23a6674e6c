/** Holds on to every context and buffer, so that only those that the page frees itself count as freed. */
export const KEEP_COUNT = `{
  const contexts = new Map();
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    const context = getContext.call(this, kind, options);
    if (context && kind.startsWith('webgl') && !contexts.has(context)) contexts.set(context, []);
    return context;
  };
  const { createBuffer } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.createBuffer = function () {
    const buffer = createBuffer.call(this);
    contexts.get(this).push(buffer);
    return buffer;
  };
  window.census = () => {
    const live = [...contexts].filter(([context]) => !context.isContextLost());
    const buffers = live.flatMap(([context, made]) => made.filter((buffer) => context.isBuffer(buffer)));
    return { made: contexts.size, live: live.length, buffers: buffers.length };
  };
}`;

export interface Census {
  made: number;
  live: number;
  buffers: number;
}
