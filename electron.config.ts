/** How the desktop app is packaged, in electron-builder's configuration format. Build first: `npm run build`. */
export default {
  appId: 'org.trunkline.app',
  productName: 'Trunkline',
  directories: { output: 'dist/installers' },
  extraMetadata: { main: 'dist/main/hosts/electron/main.js' },
  files: [
    'dist/main/**/*.js',
    'dist/renderer/**',
    'db/**',
    'examples/**',
    'LICENSE',
    '!node_modules/node{,-*-*}/bin/**',
  ],
  // Workers, their imports, the solvers' .wasm and SQLite's .node must all be real files, which leaves nothing to pack.
  asar: false,
  // better-sqlite3 ships Node-API binaries, which Electron loads as they are.
  npmRebuild: false,
  linux: { target: 'AppImage', category: 'Science' },
  mac: { target: 'dmg', category: 'public.app-category.productivity' },
  win: { target: 'nsis' },
};
