"""Phrases about files."""

from greenkb.base.text import Text

FILE_SIZE = Text("文件大小", "The file's size")
