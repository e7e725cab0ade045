project = "trust"
copyright = "the trust maintainers"
highlight_language = "none"
html_theme = "alabaster"
html_theme_options = {"page_width": "1100px"}
