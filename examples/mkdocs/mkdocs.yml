site_name: Notes
theme:
  name: mkdocs
  highlightjs: false
extra_javascript:
  - adabbnc-playground.js
