version: "2"
linters:
  default: standard
  enable: [errorlint, gocritic, gocyclo, revive, unconvert, unparam, usestdlibvars]
  settings:
    gocyclo:
      min-complexity: 25
  exclusions:
    presets: [std-error-handling]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
