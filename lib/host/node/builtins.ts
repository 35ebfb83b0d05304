// Node's own modules. A bundle that is an ES module has no `require`, so they are asked of the process where it can give them.

interface Builtins {
  'node:buffer': typeof import('node:buffer');
  'node:crypto': typeof import('node:crypto');
  'node:fs': typeof import('node:fs');
  'node:module': typeof import('node:module');
  'node:os': typeof import('node:os');
  'node:path': typeof import('node:path');
  'node:timers': typeof import('node:timers');
  'node:url': typeof import('node:url');
  'node:zlib': typeof import('node:zlib');
}

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // Node has had getBuiltinModule since 20.16.
  const { getBuiltinModule } = process as { getBuiltinModule?: (name: string) => unknown };
  if (getBuiltinModule) return getBuiltinModule(name) as Builtins[Name];
  // Written so that webpack does not take it for a file to bundle.
  return Reflect.get(module, 'require').call(module, name) as Builtins[Name];
}

export const fs = builtin('node:fs');
export const os = builtin('node:os');
export const path = builtin('node:path');
