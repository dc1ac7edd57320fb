"""Read a file's content, and pack one."""

import io
import zipfile

import numpy as np
import openpyxl
from scipy import io as scipy_io

from graphvar.formats import Options, ParseContext, parse_graph


def parse(content, name="", **options):
    data = content.encode() if isinstance(content, str) else content
    return parse_graph(data, ParseContext(Options(**options), name))


def links(content, **options):
    edges = parse(content, **options).to_networkx().edges(data="weight")
    return {tuple(sorted((u, v))): weight for u, v, weight in edges}


def notes(content, **options):
    return " ".join(parse(content, **options).notes)


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def saved(save, *arguments, **keywords):
    """Return what a function writes to the file that is its first argument."""
    file = io.BytesIO()
    save(file, *arguments, **keywords)
    return file.getvalue()


def npy(array):
    return saved(np.save, np.asarray(array))


def mat(variables, **keywords):
    return saved(scipy_io.savemat, variables, **keywords)


def workbook(sheets):
    """Return an Excel file. A sheet is a list of rows, or a mapping from cell to value."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, content in sheets.items():
        sheet = book.create_sheet(name)
        for item in content:
            if isinstance(content, dict):
                sheet[item] = content[item]
            else:
                sheet.append(item)
    return saved(book.save)


def opening(content):
    """Name a case by its start. An archive holds the time, and a name must not change with it."""
    return ascii(content[: 3 if isinstance(content, bytes) else 24])
