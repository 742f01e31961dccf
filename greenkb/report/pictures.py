"""The pictures that a dossier names. They come from beside it, or from what was uploaded with it, and nowhere else."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path, PureWindowsPath

from PIL import Image, ImageOps

from greenkb.base import limits
from greenkb.base.files import read_bytes
from greenkb.base.problems import Place
from greenkb.pages.blocks import Picture
from greenkb.report import wording
from greenkb.report.diagnostics import NotAPicture

_SUFFIXES = (".png", ".jpg", ".jpeg", ".gif", ".bmp", ".tif", ".tiff", ".webp")
_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")
_LONGEST_SIDE = 2000  # pixels: 300 to the inch across a page


@dataclass(frozen=True, slots=True)
class PictureFolder:
    """`read` gathers the files that were read, so that no output replaces one."""

    folder: Path
    read: list[Path] = field(default_factory=list)

    def content(self, name: str) -> bytes | None:
        """None unless the file is in or under the folder, once links are followed."""
        try:
            folder = self.folder.absolute()
            path = folder / name.replace("\\", "/")
            if path.drive.lower() != folder.drive.lower():  # Windows would call on the server of //server/share/a.png
                return None
            path = path.resolve()
            if not path.is_relative_to(folder.resolve()) or not path.is_file():
                return None
        except (OSError, ValueError, RuntimeError):  # too long a name, a null character, a loop of links
            return None
        self.read.append(path)
        return read_bytes(path, limits.PICTURE_BYTES)


@dataclass(frozen=True, slots=True)
class UploadedPictures:
    by_name: Mapping[str, bytes]

    def content(self, name: str) -> bytes | None:
        return self.by_name.get(file_name(name))


PictureSource = PictureFolder | UploadedPictures


def is_picture_name(text: str) -> bool:
    return text.lower().endswith(_SUFFIXES)


def file_name(path: str) -> str:
    """Without its folders, whichever way the slashes lean."""
    return PureWindowsPath(path).name


def decode_picture(content: bytes, name: str, place: Place) -> Picture:
    """Drawn afresh, upright and no larger than a page needs, so that nothing else in the file reaches the report."""
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(BytesIO(content), formats=_FORMATS)
            if image.width * image.height <= limits.PICTURE_PIXELS:
                return _redrawn(image)
    except Image.DecompressionBombError:
        pass  # far over the limit
    except Exception:  # each decoder raises its own kinds
        raise NotAPicture(name=name).refusal(place) from None
    raise limits.exceeded(wording.PIXELS.format(name=name), limits.PICTURE_PIXELS, place)


def _redrawn(image: Image.Image) -> Picture:
    kind = "PNG"
    if image.format in ("JPEG", "MPO", "WEBP"):
        kind = "JPEG"
    upright = ImageOps.exif_transpose(image).convert("RGBA")
    upright.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    paper = Image.new("RGB", upright.size, "white")
    paper.paste(upright, mask=upright)
    out = BytesIO()
    paper.save(out, kind, quality=88)
    return Picture(out.getvalue(), f"image/{kind.lower()}", paper.width, paper.height)
