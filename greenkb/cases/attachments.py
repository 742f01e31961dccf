"""Evidence is a PDF or a picture, known by its content. A page of it is shown as a picture that is drawn afresh."""

import threading
from io import BytesIO

import pypdfium2

from greenkb.base import limits
from greenkb.base.problems import Place, Refusal
from greenkb.cases import wording
from greenkb.cases.diagnostics import NoSuchEvidencePage, NotEvidence, UnshownPdf
from greenkb.pages.blocks import Picture
from greenkb.report.diagnostics import NotAPicture
from greenkb.report.pictures import decode_picture

_PDF_MARK = b"%PDF-"
_LONGEST_SIDE = 1600  # pixels
_PDFIUM = threading.Lock()  # it may serve only one thread at a time


def is_pdf(content: bytes) -> bool:
    return content.lstrip(b"\xef\xbb\xbf \r\n").startswith(_PDF_MARK)


def check_evidence(content: bytes, name: str, page: int) -> None:
    """Refuse any other kind of file, and a page that it lacks. A locked PDF is taken on trust."""
    if len(content) > limits.CASE_UPLOAD_BYTES:
        raise limits.exceeded(wording.EVIDENCE_SIZE, limits.CASE_UPLOAD_BYTES, Place(name))
    pages = _page_count(content, name)
    if not 1 <= page <= pages:
        raise NoSuchEvidencePage(page=page, pages=pages).refusal(Place(name))


def page_picture(content: bytes, name: str, page: int) -> Picture:
    if not is_pdf(content):
        return decode_picture(content, name, Place(name))
    with _PDFIUM:
        try:
            with pypdfium2.PdfDocument(content) as document:
                sheet = document[page - 1]
                bitmap = sheet.render(scale=_LONGEST_SIDE / max(sheet.get_size()))
                image = bitmap.to_pil().convert("RGB")
                bitmap.close()
        except (pypdfium2.PdfiumError, ValueError, ZeroDivisionError):
            raise UnshownPdf().refusal(Place(name)) from None
    drawn = BytesIO()
    image.save(drawn, "PNG")
    return Picture(drawn.getvalue(), "image/png", image.width, image.height)


def _page_count(content: bytes, name: str) -> int:
    if is_pdf(content):
        return _pdf_page_count(content)
    try:
        decode_picture(content, name, Place(name))
    except Refusal as refusal:
        if refusal.problems[0].code == NotAPicture.code:
            raise NotEvidence().refusal(Place(name)) from None
        raise
    return 1


def _pdf_page_count(content: bytes) -> int:
    with _PDFIUM:
        try:
            with pypdfium2.PdfDocument(content) as document:
                return len(document)
        except pypdfium2.PdfiumError:
            return limits.EVIDENCE_PAGES
