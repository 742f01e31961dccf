"""The words of the pages that assess a dossier, apart from those in their templates."""

from greenkb.base.text import Text

TITLE = Text("评价", "Assess")
FILES = Text("{count} 个文件", "{count} files")
