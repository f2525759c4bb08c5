# SPDX-License-Identifier: BSD-3-Clause
"""VTK's XML format for polygonal data."""

import re

from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLPolyDataWriter

from . import text
from .errors import FileError, check_claim
from .vtk_io import read_with

# Deflate cannot pass this ratio.
_HIGHEST_COMPRESSION = 1032

# Expat 2.6, and Debian 12's patched 2.5, put off parsing a tag that arrives in small parts. VTK
# feeds them <AppendedData> that way, and then runs on into the data. With a block of blanks after
# the tag, the parser catches up first.
_BLANKS = b" " * 8192


def read(data: bytes) -> vtkPolyData:
    recoded = text.to_utf8(data).lstrip()
    # After a recoding, the declaration names the wrong encoding.
    recoded = re.sub(rb"(?i)\A<\?xml[^>]*utf-?(16|32)[^>]*>", b"", recoded, count=1)
    markup, tag, appended = recoded.partition(b"<AppendedData")
    markup = re.sub(rb"(?s)<!--.*?-->", lambda comment: b"\n" * comment[0].count(b"\n"), markup)
    _check_header(markup, len(recoded))
    if b"</VTKFile>" not in (appended or markup)[-4096:]:
        raise FileError("it does not end with </VTKFile>; it is truncated")
    # A comma within a tag is part of a name.
    if re.search(rb">[^<,]*,", markup):
        markup = text.with_decimal_points(markup)
    appended = appended.replace(b">", b">" + _BLANKS, 1)
    return read_with(vtkXMLPolyDataReader(), (markup + tag + appended).rstrip(b"\0\x1a"))


def _check_header(markup: bytes, size: int) -> None:
    kind = re.search(rb"<VTKFile[^>]*?\stype\s*=\s*[\"'](\w*)", markup)
    if not kind:
        raise FileError("it has no <VTKFile> element")
    if kind[1] != b"PolyData":
        raise FileError(f"it holds {text.quote(kind[1])}, not PolyData; apply Extract Surface in "
                        "ParaView and save the result")
    room = size * _HIGHEST_COMPRESSION if b"compressor" in markup[:4096] else size
    for things, count in re.findall(rb"\sNumberOf(\w+)\s*=\s*[\"']\s*(-?\d{1,99})", markup):
        least_bytes = 1 if things == b"Tuples" else 4
        check_claim(int(count), things.decode().lower(), room // least_bytes)


def write(mesh: vtkPolyData) -> bytes:
    writer = vtkXMLPolyDataWriter()
    # Other programs meet the same fault when they read appended data.
    writer.SetDataModeToBinary()
    # VTK 9.1 crashes when a disk fills up under inline data, so it writes to memory.
    writer.WriteToOutputStringOn()
    writer.SetInputData(mesh)
    if not writer.Write() or writer.GetErrorCode():
        raise FileError("VTK could not encode it")
    written = writer.GetOutputString()
    return written if isinstance(written, bytes) else written.encode()
