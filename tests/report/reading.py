"""A report as plain text."""

import html
import re

import docx


def word_text(path):
    paragraphs = docx.Document(path).element.body.xpath(".//w:p")
    return "\n".join("".join(each.xpath("w:r/w:t/text() | w:hyperlink/w:r/w:t/text()")) for each in paragraphs)


def html_text(page):
    """With a bar between the cells of a row."""
    body = re.sub(r"</t[dh]><t[dh][^>]*>", " | ", page[page.index("<body>") :])
    return html.unescape(re.sub(r"<[^>]*>", "", body))
