name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  windows-native:
    uses: ./.github/workflows/windows-native.yml

  build:
    needs: windows-native
    strategy:
      matrix:
        # Each runner builds for its own processor: macos-15 is Apple silicon.
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025, windows-11-arm]
    runs-on: ${{ matrix.os }}
    # A release may not go without a native program, or hold a stand-in for the Windows addon.
    env: { TSFETCH_NATIVE: require }
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        # The executables contain this Node. It has to be the one that the native program for Windows was built with.
        with: { node-version: 24, check-latest: true }
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends musl-dev
      - run: npm ci
      # The program that was tested goes beside the executable, and into the npm package.
      - if: matrix.os == 'windows-2025' || matrix.os == 'ubuntu-24.04'
        uses: actions/download-artifact@v7
        with: { name: windows-native, path: dist }
      # On Linux, this also leaves the archive and the .deb in dist/bin.
      - run: npm run check:binary
      - if: matrix.os == 'ubuntu-24.04'
        run: |
          sudo apt-get install -y --no-install-recommends gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user clang lld
          npm run check:package
          npm pack --pack-destination dist/bin
          cp dist/NOTICES*.txt LICENSE dist/bin
          cp "$(dirname "$(command -v node)")/../LICENSE" dist/bin/NOTICES-node.txt
      - uses: actions/upload-artifact@v7
        with:
          name: files-${{ matrix.os }}
          path: dist/bin/*
          if-no-files-found: error

  publish:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with: { path: files, pattern: "files-*", merge-multiple: true }
      - run: cd files && sha256sum -- * > SHA256SUMS
      - run: |
          steps="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/blob/$GITHUB_REF_NAME/docs/install.md#running-a-download"
          gh release create "$GITHUB_REF_NAME" files/* --repo "$GITHUB_REPOSITORY" --draft --generate-notes \
            --notes "See [how to check and run a download]($steps)."
        env:
          GH_TOKEN: ${{ github.token }}
