# Builds xlfg-setup.exe from python.org's embeddable package, and tests it on Windows.
# This workflow has not been run yet. .ci/run does the same under Wine, with a Python meant only for tests.
name: Set-up program

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: .ci/packages nsis
      - run: pip install .
      - run: curl -fsSL -o "$RUNNER_TEMP/python.zip" https://www.python.org/ftp/python/3.11.9/python-3.11.9-embed-amd64.zip
      - run: python installer/build.py --python "$RUNNER_TEMP/python.zip" -o xlfg-setup.exe
      - uses: actions/upload-artifact@v4
        with:
          name: xlfg-setup
          path: xlfg-setup.exe

  test:
    needs: build
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: actions/download-artifact@v4
        with:
          name: xlfg-setup
      - run: pip install -e ".[test]"
      - run: pytest -q -p no:faulthandler
        env:
          XLFG_SETUP: ${{ github.workspace }}\xlfg-setup.exe
