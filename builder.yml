appId: app.patchwork.workbench
productName: Patchwork
artifactName: Patchwork-${version}-${os}-${arch}.${ext}
directories:
  output: release
  # Its icon.png is the icon on every system. scripts/app-icon.ts draws it.
  buildResources: electron/resources
# Production dependencies are added to these.
files:
  - dist/**
  - examples/*.json
  - examples/pictures/*
  - LICENSE
  - "!dist/.*{,/**}"
  - "!dist/*/.sources"
  - "!dist/**/*.d.{ts,cts}"
  - "!node_modules/better-sqlite3/{deps,src,binding.gyp}"
  - "!node_modules/koffi/{doc,vendor}"
  # Electron has its own Node.
  - "!node_modules/node-{bin-darwin,darwin,linux,win}-*{,/**}"
# Runs and previews start ES modules in child processes and worker threads, which are surest of plain files.
asar: false
# better-sqlite3 and koffi ship Node-API binaries, which Electron loads as they are.
npmRebuild: false
publish: null
electronFuses:
  # A run is a fork of Electron's binary. From Electron 46 on, that is off by default.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # The cookies hold the theme and the layout. Encrypting them would ask an unsigned app's user for the keychain.
  enableCookieEncryption: false
fileAssociations:
  - ext: patchwork
    name: Patchwork project
    description: Patchwork project
    mimeType: application/x-patchwork
    role: Editor
linux:
  # The workflow adds a deb, which needs the repository's address.
  target: AppImage
  category: Science
  # `patchwork` is the command line's name.
  executableName: patchwork-desktop
  maintainer: The Patchwork maintainers
  syncDesktopName: true
mac:
  target: dmg
  category: public.app-category.education
  # Setting fuses breaks Electron's own signature, and Apple's processors run nothing without one.
  identity: "-"
  # The hardened runtime would refuse the kernels that a run compiles.
  hardenedRuntime: false
win:
  target: nsis
nsis:
  oneClick: false
  # electron-builder registers associations only for all users.
  perMachine: true
