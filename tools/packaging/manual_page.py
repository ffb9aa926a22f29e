#!/usr/bin/env python3
"""Prints the man page, made from the command's own help. Usage: manual_page.py COMMAND"""

import re
import subprocess
import sys
from dataclasses import dataclass, field

EXIT_STATUSES = {
    "0": "Success.",
    "1": "A result fell short of its goal, or a check failed.",
    "2": "Bad usage or input, or output that could not be written.",
    "3": "Refused: the integral diverges or could not be computed.",
}


@dataclass
class Help:
    summary: str = ""
    usage: str = ""
    # The lines under each heading.
    sections: dict[str, list[str]] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)


def output_of(*words: str) -> str:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def read_help(*words: str) -> Help:
    summary, *lines = output_of(*words, "--help").strip().splitlines()
    result = Help(summary)
    section = result.remarks
    for line in filter(str.strip, lines):
        if line.startswith("Usage: "):
            result.usage = line.removeprefix("Usage: ")
        elif re.fullmatch(r"\w[\w ]*:", line):
            section = result.sections.setdefault(line[:-1].capitalize(), [])
        else:
            (section if line.startswith(" ") else result.remarks).append(line)
    return result


def entries(lines: list[str]) -> dict[str, str]:
    """Reads two columns. The second may start on the next line, and may go on for several."""
    result: dict[str, str] = {}
    term = ""
    for line in lines:
        text = line.strip()
        if not line.startswith(" " * 12):
            term, _, text = text.partition("  ")
        result[term] = f"{result.get(term, '')} {text.strip()}".strip()
    return result


def escaped(text: str) -> str:
    """Keeps roff from turning what a reader must type into typographic signs."""
    signs = {"\\": r"\e", "-": r"\-", "'": r"\(aq", "^": r"\(ha", "~": r"\(ti", "`": r"\(ga"}
    text = "".join(signs.get(c, c if c.isascii() else rf"\[u{ord(c):04X}]") for c in text)
    return r"\&" + text if text.startswith(".") else text


def definitions(items: dict[str, str]) -> list[str]:
    return [f".TP\n\\fB{escaped(term)}\\fR\n{escaped(text)}" for term, text in items.items()]


def body(page: Help) -> list[str]:
    lines = []
    for heading, section in page.sections.items():
        lines.append(f".SS {heading}")
        if heading == "Examples":
            lines += [".EX", *(escaped(line.strip()) for line in section), ".EE"]
        else:
            lines += definitions(entries(section))
    if page.remarks:
        lines += [".PP", *map(escaped, page.remarks)]
    return lines


def manual_page(command: str) -> list[str]:
    overview = read_help(command)
    pages = {name: read_help(command, name) for name in entries(overview.sections["Subcommands"])}
    version = output_of(command, "--version").strip()
    lines = [f'.TH OSCQUAD 1 "" "{version}" "User Commands"', ".nh", ".ad l"]
    lines += [".SH NAME", rf"oscquad \- {escaped(overview.summary)}"]
    lines += [".SH SYNOPSIS", ".nf", *(escaped(page.usage) for page in pages.values()), ".fi"]
    lines += [".SH DESCRIPTION", *body(overview)]
    for name, page in pages.items():
        lines += [f".SH OSCQUAD {name.upper()}", escaped(page.summary), *body(page)]
    lines += [".SH EXIT STATUS", *definitions(EXIT_STATUSES)]
    return [*lines, ".SH SEE ALSO", "The manual, in the folder docs of the source package."]


if __name__ == "__main__":
    print("\n".join(manual_page(sys.argv[1])))
