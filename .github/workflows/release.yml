name: Release

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  tests:
    # The tests start a Slurm of their own, which needs root.
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: >-
          apt-get update && apt-get install -y --no-install-recommends
          chromium fonts-dejavu-core python3-vtk9 procps slurmctld slurmd slurm-client openssh-server
      - run: .ci/run
      - run: npm run test:slow
      - run: node bin/with-dependencies.js node scripts/check-time-limit.ts

  install:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: node bin/with-dependencies.js node scripts/check-install.ts --node "$(command -v node)"
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: npm
          path: patchwork-*.tgz
          if-no-files-found: error

  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            targets: --linux AppImage deb
            check: xvfb-run node scripts/check-electron.ts /opt/Patchwork/patchwork-desktop
          - os: macos-latest
            targets: --mac
            check: node scripts/check-electron.ts release/mac*/Patchwork.app/Contents/MacOS/Patchwork
          - os: windows-latest
            targets: --win
            check: node scripts/check-electron.ts release/win-unpacked/Patchwork.exe
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: npm run package -- ${{ matrix.targets }} -c.extraMetadata.homepage="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - if: runner.os == 'Linux'
        name: Install the deb, and look for the association
        run: |
          sudo apt-get update && sudo apt-get install -y ./release/*.deb
          grep 'MimeType=.*application/x-patchwork' /usr/share/applications/patchwork.desktop
      - name: Open a project in real Electron, and run it
        # The runners have no graphics card.
        run: ${{ matrix.check }} --use-angle=swiftshader --enable-unsafe-swiftshader
      - uses: actions/upload-artifact@v4
        with:
          name: desktop-${{ runner.os }}
          path: |
            release/*.AppImage
            release/*.deb
            release/*.dmg
            release/*.exe
          if-no-files-found: error
