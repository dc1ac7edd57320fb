"""Known formats that cannot be read, told by their first bytes so as to be refused by name."""

import re

from graphvar.errors import FormatError

_SAVE_IT = "Save the graph as GraphML or as an edge list, and a table as CSV."
_SENTENCES = {
    rb"%PDF-": "This is a PDF document, not a table or a graph.",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*": "This is a picture, not a table or a graph.",
    rb"\x80[\x02-\x05]": f"This is a pickle, which can run code and is not opened. {_SAVE_IT}",
    rb"MATLAB 7\.3": "This is a MATLAB 7.3 file, which is HDF5 and cannot be read. "
    "Save it again with the option -v7.",
    rb"# Created by Octave|Octave-1-": "This is Octave's own format, which cannot be read. "
    "Save it again with the option -v7.",
    rb"\x28\xb5\x2f\xfd": "This is a Zstandard (.zst) archive, which cannot be opened. Unpack it "
    "with unzstd. From Netzschleuder, download the CSV version instead.",
    rb"7z\xbc\xaf": "This is a 7-Zip archive, which cannot be opened. Unpack it.",
    rb"Rar!\x1a": "This is a RAR archive, which cannot be opened. Unpack it.",
}
_TITLES = {
    "graph-tool (.gt)": rb"\xe2\x9b\xbe gt",
    "HDF5": rb"(.{512})?\x89HDF\r\n",
    "NetCDF": rb"CDF[\x01\x02\x05]",
    "Parquet": rb"PAR1\x15",
    "Arrow or Feather": rb"ARROW1\0|FEA1\0",
    "R data (RDS or RData)": rb"RD[ABX][23]\n|[XB]\n\0\0\0|A\n[23]\n\d{6}\n",
    "Stata": rb"<stata_dta>|[\x69-\x73][\x01\x02]\x01\0",
    "SPSS": rb"\$FL[23]@",
    "SAS": rb"\0{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}",
    "SQLite or GeoPackage": rb"SQLite format 3\0",
    "shapefile": rb"\0\0\x27\x0a\0{4}",
    "dBASE (a shapefile's table)": rb"\x03.[\x01-\x0c][\x01-\x1f].{8}\0\0",
    "OpenStreetMap PBF": rb"\0\0\0.\n\tOSMHeader",
    "NIfTI or CIFTI": rb".{344}n[+i]1\0|.{4}n[+i]2\0",
    "PLY mesh": rb"ply\s+(comment[^\n]*\s+)*format (ascii|binary)",
    "VTK mesh": rb"# vtk DataFile|(<\?xml[^>]*>\s*)?<VTKFile",
    "Gmsh mesh": rb"\$MeshFormat",
    "glTF mesh": rb"glTF[\x01\x02]\0",
    "FBX mesh": rb"Kaydara FBX|; FBX \d",
    "FreeSurfer mesh": rb"\xff\xff\xfecreated by",
}


def unsupported(title: str) -> FormatError:
    return FormatError(f"This looks like the {title} format, which cannot be read. {_SAVE_IT}")


def refuse_other_formats(data: bytes) -> None:
    opening = data[:2000]
    for magic, sentence in _SENTENCES.items():
        if re.match(magic, opening):
            raise FormatError(sentence)
    for title, magic in _TITLES.items():
        if re.match(magic, opening, re.DOTALL):
            raise unsupported(title)
    # Binary STL has no mark, but counts its triangles of 50 bytes each.
    if len(data) > 84 and len(data) == 84 + 50 * int.from_bytes(data[80:84], "little"):
        raise unsupported("STL mesh")
