"""One model of a page, written as text, Markdown, HTML or Word."""
