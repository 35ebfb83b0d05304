import { builtinModules } from 'node:module';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const NODE_ONLY = ['lib/cli/**', 'lib/host/node/**', 'lib/entries/{node,node-setup,cli}.ts'];
const NODE_GLOBALS = [
  'Buffer',
  'process',
  'require',
  'module',
  'global',
  'setImmediate',
  '__dirname',
  '__filename',
];

export default typescript.config(
  { ignores: ['build/', 'dist', 'out', 'docs/api'] },
  js.configs.recommended,
  // Files that people save do hold control characters, and the readers must name them.
  { languageOptions: { globals: globals.node }, rules: { 'no-control-regex': 'off' } },
  {
    files: ['lib/**/*.ts', 'types/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'max-lines': ['error', 400],
    },
  },
  // The library reaches the outside only through lib/host/host.ts, so that it runs in a browser too.
  {
    files: ['lib/**/*.ts'],
    ignores: NODE_ONLY,
    rules: {
      'no-restricted-imports': ['error', { paths: builtinModules, patterns: ['node:*', '**/host/node/*'] }],
      'no-restricted-globals': ['error', ...NODE_GLOBALS],
      '@typescript-eslint/no-restricted-types': ['error', { types: { Buffer: 'Use Uint8Array.' } }],
    },
  },
  {
    files: ['examples/web/*', 'examples/electron/renderer.mjs', 'test/web/*', 'bench/browser*'],
    languageOptions: { globals: globals.browser },
  },
  // These load some modules on first use.
  { files: NODE_ONLY, rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
);
