# A tag such as v0.1.0 makes a release of archives and wheels, and publishes the browser page.
# Run by hand, it builds and checks them all, and publishes nothing.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  binaries:
    name: ${{ matrix.target }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04-arm }
          - { target: x86_64-apple-darwin, runner: macos-15-intel }
          - { target: aarch64-apple-darwin, runner: macos-15 }
          - { target: x86_64-pc-windows-msvc, runner: windows-2025 }
    env:
      TARGET: ${{ matrix.target }}
      # A school's computer may lack Microsoft's C runtime.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          rust-toolchain: stable
          manylinux: "2_28"
          args: --profile dist --out wheels
      - name: Check that this system gives the committed bytes
        run: |
          python -m pip install wheels/*.whl
          airsheet check specs --out output
      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: test "$(airsheet --version)" = "airsheet ${GITHUB_REF_NAME#v}"
      - run: .ci/archive wheels/*.whl "$TARGET" dist
      - uses: actions/upload-artifact@v7
        with:
          name: dist-${{ matrix.target }}
          path: dist
          if-no-files-found: error

  page:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - run: rustup update stable
      - run: node web/tools/build-site.js site
      - name: Test that very folder in a browser, against the command line
        run: |
          cargo build --locked
          npm --prefix web ci
          CHROMIUM=$(command -v google-chrome) AIRSHEET_SITE=$PWD/site npm --prefix web test
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site

  release:
    if: github.ref_type == 'tag'
    needs: [binaries, page]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: dist-*
          merge-multiple: true
      - name: Publish the files with their checksums
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum airsheet-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes airsheet-* SHA256SUMS

  publish-page:
    needs: release
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5
