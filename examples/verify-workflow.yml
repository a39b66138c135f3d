# For a fork of exactframe: copy to .github/workflows/verify.yml.
name: verify
on: [push, pull_request]
jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install -e .
      - run: exactframe derive --check
      - run: exactframe verify --digits 30 --html audit.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: audit
          path: audit.html
