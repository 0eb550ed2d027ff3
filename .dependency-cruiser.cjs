// The import rules of docs/architecture.md. Tests and their helpers may import anything.
const OURS = '^(bench|cli|console|federates|fom|proto|rti|scripts|sdk|test)/';

function onlyImports(name, from, allowed) {
  return { name, severity: 'error', from: { path: from }, to: { path: OURS, pathNot: allowed } };
}

module.exports = {
  forbidden: [
    onlyImports('proto-imports-nothing', '^proto/', '^proto/'),
    onlyImports('fom-imports-only-the-error-type', '^fom/', '^(fom/|proto/error\\.ts$)'),
    onlyImports('rti-never-imports-the-sdk', '^rti/', '^(rti|proto|fom)/'),
    onlyImports('core-imports-no-front-end', '^rti/core/', '^(rti/core|proto|fom)/'),
    onlyImports('sdk-never-imports-the-rti', '^sdk/', '^(sdk|proto|fom)/'),
    onlyImports('samples-use-public-entries', '^federates/', '^federates/'),
    {
      name: 'core-does-no-io',
      severity: 'error',
      from: { path: '^rti/core/' },
      to: { pathNot: `${OURS}|(^|/)rbush(/|$)` },
    },
    {
      name: 'client-loads-no-server-code',
      severity: 'error',
      from: { path: '^sdk/federate/index\\.ts$' },
      to: { path: '(^|/)(fastify|pino|prom-client|bullmq|@photostructure/sqlite|react)(/|$)', reachable: true },
    },
  ],
  options: {
    parser: 'swc',
    doNotFollow: { path: '^(node_modules|dist)/' },
    exclude: { path: '\\.test\\.ts$|/testing/' },
  },
};
