"""Web pages that need no server and no TeX: blocks as HTML, and the pages for students."""
