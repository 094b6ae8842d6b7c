"""Writes and reads .xlsx files from their XML, so that the tests do not rest on ammix's code."""

import re
import zipfile
from xml.etree import ElementTree
from xml.sax.saxutils import escape, quoteattr

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships"
OWN_FORMATS = ['0.0"%"', "[h]:mm", "[Red]#,##0.0,", "#,##0.0;[Red]0"]
STYLES = (
    f'<styleSheet xmlns="{MAIN}"><numFmts>'
    + "".join(
        f'<numFmt numFmtId="{164 + i}" formatCode={quoteattr(code)}/>'
        for i, code in enumerate(OWN_FORMATS)
    )
    + '</numFmts><fonts><font><strike val="0"/></font><font><strike/></font></fonts><cellXfs>'
    + "".join(f'<xf numFmtId="{number}"/>' for number in (0, 10, 14, 164, 165, 166, 167, 46))
    + '<xf numFmtId="0" fontId="1"/></cellXfs></styleSheet>'
)
PERCENT, DATE, LITERAL_PERCENT_SIGN, HOURS, THOUSANDS, GROUPED, DURATION, STRUCK = range(1, 9)


class Raw(str):
    """The attributes and the content of a cell, as XML."""


def styled(value, style):
    return Raw(f's="{style}"><v>{value}</v>')


def formula(text, cached=None):
    return Raw(f"><f>{text}</f>" + ("" if cached is None else f"<v>{cached}</v>"))


def runs(text):
    """A text whose parts in ^{} are raised, and in _{} lowered."""
    places = {"^": "superscript", "_": "subscript", "": "baseline"}
    parts = "".join(
        f'<r><rPr><vertAlign val="{places[sign]}"/></rPr><t>{shifted or plain}</t></r>'
        for sign, shifted, plain in re.findall(r"([_^]){(.*?)}|([^_^]+)", text)
    )
    return Raw(f't="inlineStr"><is>{parts}</is>')


def sheet_xml(rows, strings, merged=()):
    lines = []
    for number, row in enumerate(rows, 1):
        cells = []
        for column, value in enumerate(row):
            if isinstance(value, Raw):
                body = value
            elif isinstance(value, str):
                body = f't="s"><v>{strings.setdefault(value, len(strings))}</v>'
            else:
                body = f"><v>{value!r}</v>"
            if value is not None:
                cells.append(f'<c r="{chr(65 + column)}{number}" {body}</c>')
        lines.append(f'<row r="{number}">{"".join(cells)}</row>')
    merges = "".join(f'<mergeCell ref="{cells}"/>' for cells in merged)
    return (
        f'<worksheet xmlns="{MAIN}"><sheetData>{"".join(lines)}</sheetData>'
        f"<mergeCells>{merges}</mergeCells></worksheet>"
    )


def parts_of(sheets, merged=()):
    strings = {}
    parts = {
        f"xl/worksheets/s{i}.xml": sheet_xml(rows, strings, merged)
        for i, rows in enumerate(sheets.values())
    }
    links = [(f"r{i}", "worksheet", f"worksheets/s{i}.xml") for i in range(len(sheets))]
    links += [("t", "sharedStrings", "sharedStrings.xml"), ("y", "styles", "styles.xml")]
    entries = "".join(
        f'<sheet name={quoteattr(name)} sheetId="{i + 1}" r:id="r{i}"/>'
        for i, name in enumerate(sheets)
    )
    texts = "".join(f"<si><t>{escape(text)}</t></si>" for text in strings)
    return parts | {
        "_rels/.rels": relationships([("w", "officeDocument", "xl/workbook.xml")]),
        "xl/_rels/workbook.xml.rels": relationships(links),
        "xl/workbook.xml": f'<workbook xmlns="{MAIN}" xmlns:r="{OFFICE}">'
        f"<sheets>{entries}</sheets></workbook>",
        "xl/sharedStrings.xml": f'<sst xmlns="{MAIN}">{texts}</sst>',
        "xl/styles.xml": STYLES,
    }


def relationships(links):
    items = (
        f'<Relationship Id="{key}" Type="{OFFICE}/{kind}" Target="{to}"/>'
        for key, kind, to in links
    )
    return f'<Relationships xmlns="{PACKAGE}">{"".join(items)}</Relationships>'


def pack(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def read_sheet(path, number=1):
    """Rows of floats, strings and None. A formula is an error."""
    with zipfile.ZipFile(path) as archive:
        sheet = ElementTree.fromstring(archive.read(f"xl/worksheets/sheet{number}.xml"))
    assert sheet.find(f".//{{{MAIN}}}f") is None
    rows = []
    for row in sheet.iter(f"{{{MAIN}}}row"):
        rows.append([None] * (len(rows[0]) if rows else len(row)))
        for cell in row:
            column = 0
            for letter in re.match("[A-Z]+", cell.get("r"))[0]:
                column = 26 * column + ord(letter) - 64
            text = "".join(cell.itertext())
            rows[-1][column - 1] = text if cell.get("t") == "inlineStr" else float(text)
    return rows
