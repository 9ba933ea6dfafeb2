# The manual as a site: `make docs` writes site/index.html. It needs no server and no network.
site_name: slopecheck
site_description: The manual of slopecheck, a slope-stability design check

strict: true
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false  # the reader's own fonts, so that nothing is fetched
  palette:
    primary: blue grey
    accent: blue
  features:
    - content.code.copy
    - navigation.footer
    - navigation.sections
    - search.highlight

plugins:
  - search
  - offline
hooks:
  - tools/site_links.py
extra:
  polyfills:
    - assets/iframe-worker.js  # without this copy, the offline plugin fetches it from another host
extra_css:
  - assets/site.css

markdown_extensions:
  - pymdownx.tilde:  # struck text, as on a git host
      subscript: false
  - toc:
      permalink: true
      # The anchors that a git host makes, so that one link works in both places.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

nav:
  - Start:
      - Home: index.md
      - Overview and limits: overview.md  # README.md
      - Installing: install.md
      - Tutorial: tutorial.md
  - How to:
      - End of construction: how-to/end-of-construction.md
      - Rapid drawdown: how-to/rapid-drawdown.md
      - Submergence: how-to/submergence.md
      - Water-filled tension crack: how-to/tension-crack.md
      - Design a remedy: remedies.md
      - Run a study: studies.md
      - Preview as you type: preview.md
      - Import a model: importing.md
      - Import and export drawings: drawings.md
      - Issue and verify a report: issuing.md
      - Run on a cluster: cluster.md
  - Reference:
      - The workbook: workbook.md
      - How a workbook is read: reading.md
      - Commands: commands.md
      - Standards: standards.md
      - Verdicts and warnings: verdict.md
      - The PDF report: report.md
      - The spreadsheet: calculations.md
      - results.json: results.md
      - Python: python.md
  - Theory:
      - Mechanics: mechanics.md
      - Strength: strength.md
      - Seepage: seepage.md
      - Methods: methods.md
      - Search: search.md
      - Bounds: bounds.md
      - Audit: audit.md
      - Verification: verification.md
  - Developing:
      - Working on slopecheck: developing.md
      - Architecture: architecture.md
      - Performance: performance.md
