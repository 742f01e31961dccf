"""Phrases about figures and their units."""

from greenkb.base.text import Text

VALUE_LENGTH = Text("数值的长度", "The value's length")
TAKEN_AS = Text("1 {written} 按 1 {meant} 计", "1 {written} is taken as 1 {meant}")
