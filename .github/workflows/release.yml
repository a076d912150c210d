name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        # Each runner builds for its own processor: macos-15 is Apple silicon.
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025, windows-11-arm]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        # The executables contain this Node.
        with: { node-version: 24 }
      - run: npm ci
      # On Linux, this also leaves the archive and the .deb in dist/bin.
      - run: npm run check:binary
      - if: matrix.os == 'ubuntu-24.04'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user clang lld
          npm run check:package
          TSFETCH_NATIVE=require npm pack --pack-destination dist/bin
          cp dist/NOTICES*.txt LICENSE dist/bin
          cp "$(dirname "$(command -v node)")/../LICENSE" dist/bin/NOTICES-node.txt
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: dist/bin/*
          if-no-files-found: error

  publish:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { path: files, merge-multiple: true }
      - run: cd files && sha256sum -- * > SHA256SUMS
      - run: |
          steps="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/blob/$GITHUB_REF_NAME/docs/install.md#running-a-download"
          gh release create "$GITHUB_REF_NAME" files/* --repo "$GITHUB_REPOSITORY" --draft --generate-notes \
            --notes "See [how to check and run a download]($steps)."
        env:
          GH_TOKEN: ${{ github.token }}
