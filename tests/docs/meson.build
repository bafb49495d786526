suites += {'docs/manual': []}
