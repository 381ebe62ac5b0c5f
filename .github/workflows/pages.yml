name: Publish

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/cache@v6
        with:
          path: ~/.cache/fewfolio
          key: tools-${{ hashFiles('Cargo.lock', 'scripts/lib/*.sh') }}
      - run: rustup update stable
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - name: Build and test
        run: scripts/test
        env:
          CHROMIUM: /usr/bin/google-chrome
      - name: Lint
        run: scripts/lint
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
