"""What the limits on a zip are called, and why a file is skipped."""

from greenkb.base.text import Text

UNPACKED_ZIP = Text("压缩包解压后的大小", "The zip's unpacked size")
FILES_IN_ZIP = Text("压缩包中的文件数", "The number of files in the zip")

OTHER_KIND = Text("扩展名不是档案的扩展名", "its name does not end as a dossier's does")
HIDDEN = Text("它是隐藏的", "it is hidden")
LINKED_FOLDER = Text("它是指向文件夹的链接", "it is a link to a folder")
CLOSED_FOLDER = Text("无法打开这个文件夹", "the folder cannot be opened")
ZIP_IN_ZIP = Text("它是压缩包中的压缩包", "it is a zip within a zip")
ZIP_OF_OTHER_FILES = Text("压缩包中没有档案", "the zip holds no dossier")
