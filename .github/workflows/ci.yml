name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: ${{ matrix.steps }}
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        # The steps of .ci/run. Those that share a build share a job.
        steps:
          - format docs api
          - test soak demo captures fonts
          - lint boards bridge tutorial
          - features ecosystem
          - bench
          - msrv
          - package
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the API check reads the releases

      # The benchmark's reference figures hold for one compiler, with `core` built from source:
      # see the first line of benches/reference.txt. 1.85 is the oldest that the crates promise.
      - name: Install Rust
        run: |
          rustup toolchain install 1.96.0 --profile minimal --component clippy,rustfmt,rust-src
          rustup toolchain install 1.85.0 --profile minimal
          rustup default 1.96.0

      - run: bash .ci/run install ${{ matrix.steps }}
