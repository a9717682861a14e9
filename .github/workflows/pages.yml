# Tests the site and publishes it. In the repository's settings, set the source of Pages to "GitHub Actions".
name: Pages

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
    env:
      # For the picture that a shared link shows. Change it if the site has a domain of its own.
      # A repository named <owner>.github.io is published at the root.
      SITE_URL: >-
        https://${{ github.repository_owner }}.github.io/${{
        github.event.repository.name != format('{0}.github.io', github.repository_owner)
        && format('{0}/', github.event.repository.name) || '' }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: rustup update stable && rustup target add wasm32-unknown-unknown
      - run: npm test
      # If ml-latest-small cannot be downloaded, this says so and the site goes out with generated ratings.
      - run: npm run build -- --ratings
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist/site

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
