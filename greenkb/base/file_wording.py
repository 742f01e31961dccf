"""Phrases about files."""

from greenkb.base.text import Text

FAULT_COUNT = Text("错误数", "The number of faults")
FILE_SIZE = Text("文件大小", "The file's size")
