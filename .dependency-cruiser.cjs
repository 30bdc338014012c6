/** Each folder may import only itself, the paths listed, and packages. */
function mayImportOnly(folder, ...allowed) {
  return {
    name: `${folder}-imports`,
    severity: 'error',
    from: { path: `^${folder}/` },
    to: {
      path: '^(bench|cli|harness|protocol|reference-server|reports|suites|test)/',
      pathNot: [`^${folder}/`, ...allowed],
    },
  };
}

module.exports = {
  forbidden: [
    mayImportOnly('protocol'),
    mayImportOnly('harness', '^protocol/'),
    mayImportOnly('suites', '^harness/', '^protocol/'),
    mayImportOnly('reference-server', '^protocol/'),
    mayImportOnly('reports', '^harness/report\\.ts$'),
    mayImportOnly('cli', '^(harness|protocol|reference-server|reports|suites)/'),
    {
      name: 'conforming-code-knows-no-fault',
      severity: 'error',
      from: { path: '^reference-server/', pathNot: '^reference-server/(faults|variants)/' },
      to: { path: '^reference-server/(faults|variants)/' },
    },
    {
      name: 'no-cycle-at-run-time',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    { name: 'resolvable', severity: 'error', from: {}, to: { couldNotResolve: true } },
    { name: 'no-development-package', severity: 'error', from: {}, to: { dependencyTypes: ['npm-dev'] } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
