// Lets Node load the shell's store: the engine comes from dist/, and a lane is this thread.

const DIST = new URL("../../dist/fewfolio.js", import.meta.url).href;
const LANE = new URL("./lane.js", import.meta.url).href;

export function resolve(specifier, context, next) {
  if (specifier.endsWith("/fewfolio.js")) return next(DIST, context);
  return next(specifier === "./lane.js" ? LANE : specifier, context);
}
