"""Debian's iText 2 and 5, in one Java process that signs whatever it is handed."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

from pyhanko.pdf_utils.reader import PdfFileReader

from designs.signatures.places import places

_JARS = [f"/usr/share/java/{n}.jar" for n in ("itext", "itext5", "bcprov", "bcpkix", "bcutil")]
IS_INSTALLED = all(Path(jar).exists() for jar in _JARS) and bool(shutil.which("javac"))


@contextmanager
def itext(folder):
    source = Path(__file__).with_name("ITextSigner.java")
    quick = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx256m"]
    command = ["java", *quick, "-cp", os.pathsep.join(_JARS), source]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=folder, text=True, **pipes) as java:

        def sign(version, pdf, who, role=None, append=False):
            """With no `role` the signature has no picture."""
            (folder / "in.pdf").write_bytes(pdf)
            (folder / "key.p12").write_bytes(who.p12("password"))
            where = (0, 0, 0)
            if role:
                box = places(PdfFileReader(BytesIO(pdf), strict=False))[role]
                where = (box.page + 1, round(box.left) + 10, round(box.bottom) + 10)
            print(version, append, *where, file=java.stdin, flush=True)
            assert java.stdout.readline() == "signed\n"
            return (folder / "out.pdf").read_bytes()

        yield sign
