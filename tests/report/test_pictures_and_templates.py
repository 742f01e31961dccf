import zipfile
from base64 import b64decode
from io import BytesIO

import docx
import pytest
from docx.shared import Mm, Pt
from PIL import Image

from tests.report.reading import word_text
from tests.support import dossier, run, saved


def picture(path, size=(40, 20), **options):
    path.parent.mkdir(exist_ok=True)
    Image.new("RGB", size, "red").save(path, **options)
    return path


@pytest.fixture
def plant(tmp_path):
    (tmp_path / "case").mkdir()
    return lambda **answers: saved(
        tmp_path / "case", dossier("soda_ammonia") | {"applicant": "甲厂", "report": answers}
    )


def embedded(page):
    addresses = [part.partition('"')[0] for part in page.split(";base64,")[1:]]
    return [Image.open(BytesIO(b64decode(each))).size for each in addresses]


def test_pictures_are_embedded_upright_and_numbered(tmp_path, plant):
    on_its_side = Image.Exif()
    on_its_side[0x0112] = 6
    picture(tmp_path / "case" / "袋.JPG", exif=on_its_side)
    picture(tmp_path / "case" / "pictures" / "big.png", (4000, 100))
    path = plant(packaging_picture="袋.JPG；50 kg 袋", process_chart=["pictures\\big.png"])
    page = run("report", path).stdout
    assert embedded(page) == [(20, 40), (2000, 50)]
    assert ("Figure 2&emsp;Picture of the packaging" in page, "50 kg 袋" in page) == (True, True)
    run("report", path, "-o", tmp_path / "r.docx")
    described = docx.Document(tmp_path / "r.docx").element.xpath(".//wp:docPr/@descr")
    assert described[-2:] == ["Picture of the packaging", "Process chart"]


@pytest.mark.parametrize("name", ["absent.png", "../other.png", "{outside}", "link.png", "x" * 300 + ".png"])
def test_no_picture_is_read_from_elsewhere(tmp_path, plant, name):
    outside = picture(tmp_path / "other.png")
    (tmp_path / "case" / "link.png").symlink_to(outside)
    done = run("report", plant(packaging_picture=name.format(outside=outside)))
    assert (embedded(done.stdout), "warning[no-picture]" in done.stderr) == ([], True)
    assert "[Missing: the picture " in done.stdout
    assert str(tmp_path) not in done.stdout


def test_a_bad_picture_is_refused_at_its_line(tmp_path, plant):
    whole = picture(tmp_path / "case" / "a.png", (400, 400))
    (tmp_path / "case" / "cut.png").write_bytes(whole.read_bytes()[:100])
    (tmp_path / "case" / "text.png").write_text("no picture")
    Image.new("1", (9000, 9000)).save(tmp_path / "case" / "vast.png")
    for name, expected in (
        ("cut.png", "error[bad-picture]"),
        ("text.png", "error[bad-picture]"),
        ("vast.png", "60,000,000"),
        (["a.png"] * 31, "The number of pictures"),
    ):
        done = run("report", plant(packaging_picture=name), "-o", tmp_path / "r.docx")
        assert (done.exit_code, expected in done.stderr, "plant.yaml:" in done.stderr) == (2, True, True)
    assert not (tmp_path / "r.docx").exists()


def test_neither_a_picture_nor_the_template_is_written_over(tmp_path, plant):
    bag, body = picture(tmp_path / "case" / "a.png"), template(tmp_path)
    for kept in (bag, body):
        before = kept.read_bytes()
        done = run("report", plant(packaging_picture="a.png"), "--template", body, "--format", "docx", "-o", kept)
        assert (done.exit_code, kept.read_bytes()) == (2, before)


def template(folder, cover=("丙认证中心",)):
    file = docx.Document()
    file.styles["Heading 1"].font.size = Pt(23)
    file.styles["Caption"].delete()
    section = file.sections[0]
    section.page_width, section.left_margin, section.right_margin = Mm(180), Mm(30), Mm(30)
    section.header.paragraphs[0].text = "丙中心 {{number}}"
    paragraph = file.add_paragraph()
    for piece in cover:
        paragraph.add_run(piece)
    file.add_page_break()
    file.save(folder / "body.docx")
    return folder / "body.docx"


def test_a_template_gives_the_cover_header_styles_and_paper(tmp_path, plant):
    body = template(tmp_path, ["丙认证中心：{{申", "请者}", "}，{{ date }}，{{applicant}}。"])
    run("report", plant(number="R-7"), "--template", body, "-o", tmp_path / "r.docx", "--lang", "zh")
    word = docx.Document(tmp_path / "r.docx")
    assert [each.text for each in word.paragraphs[:2]] == [
        "丙认证中心：甲厂，【待评价机构填写】，甲厂。",
        "评价结论与签发",
    ]
    assert word.sections[0].header.paragraphs[0].text == "丙中心 R-7"
    assert " PAGE " in word.sections[0].footer._element.xml
    assert next(each for each in word.paragraphs if each.text == "1 基本信息").style.font.size == Pt(23)
    assert max(shape.width for shape in word.inline_shapes) <= Mm(120.1)
    assert max(sum(column.width for column in table.columns) for table in word.tables) <= Mm(120.1)


def test_a_template_with_empty_pages_gets_the_usual_cover(tmp_path, plant):
    run("report", plant(), "--template", template(tmp_path, []), "-o", tmp_path / "r.docx")
    assert word_text(tmp_path / "r.docx").startswith("Green-design product assessment report\n")


def test_a_bad_template_is_refused(tmp_path, plant):
    (tmp_path / "text.docx").write_text("no template")
    with zipfile.ZipFile(tmp_path / "zip.docx", "w") as archive:
        archive.writestr("a.txt", "")
    for body, output, expected in (
        (tmp_path / "text.docx", "r.docx", "cannot be opened as a Word template"),
        (tmp_path / "zip.docx", "r.docx", "cannot be opened as a Word template"),
        (tmp_path / "absent.docx", "r.docx", "absent.docx"),
        (template(tmp_path, ["{{aplicant}}"]), "r.docx", "Did you mean 'applicant'?"),
        (tmp_path / "body.docx", "r.html", "only a report in Word"),
    ):
        done = run("report", plant(), "--template", body, "-o", tmp_path / output)
        assert (done.exit_code, expected in done.stderr, (tmp_path / output).exists()) == (2, True, False)
