"""Files as other programs write them. A table is a list of rows, whose cells may be numbers and dates."""

import csv
import io
from datetime import datetime

import xlsxwriter
import xlwt
from odf import opendocument, table, text


def delimited(rows, delimiter=",", line_end="\n", encoding="utf-8"):
    content = io.StringIO()
    csv.writer(content, delimiter=delimiter, lineterminator=line_end).writerows(rows)
    return content.getvalue().encode(encoding)


def xlsx(rows, **sheets_before):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "dd/mm/yy hh:mm", "in_memory": True}) as book:
        for name, lines in (sheets_before | {"Data": rows}).items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(lines):
                sheet.write_row(at, 0, row)
    return content.getvalue()


def xls(rows):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet, dated = book.add_sheet("Data"), xlwt.easyxf(num_format_str="dd/mm/yy hh:mm")
    for at, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(at, column, cell, *([dated] if isinstance(cell, datetime) else []))
    book.save(content)
    return content.getvalue()


def ods(rows, *, rows_repeated=1, cells_repeated=1):
    book, sheet, content = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Data"), io.BytesIO()
    for row in rows:
        line = table.TableRow(numberrowsrepeated=rows_repeated)
        for cell in row:
            if isinstance(cell, datetime):
                typed = {"valuetype": "date", "datevalue": cell.isoformat()}
            else:
                typed = {"valuetype": "string"} if isinstance(cell, str) else {"valuetype": "float", "value": cell}
            box = table.TableCell(**typed, numbercolumnsrepeated=cells_repeated)
            box.addElement(text.P(text=str(cell)))
            line.addElement(box)
        sheet.addElement(line)
    book.spreadsheet.addElement(sheet)
    book.write(content)
    return content.getvalue()
