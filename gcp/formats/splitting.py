"""From text to a table: what sets its cells apart, and what is only decoration."""

import io
import re
from collections.abc import Iterator
from itertools import islice

from gcp.formats.options import Options
from gcp.formats.rows import Row, delimited_rows, find_delimiter, is_number, spaced_rows, split_names
from gcp.formats.table import SAMPLE, Table

_DATA = re.compile(r"^[ \t]*+(?![,;\t ]*$|sep=)([^#%\s].*)", re.MULTILINE)  # neither blank nor a comment
_BRACKETED = re.compile(r"^[ \t]*(?:edge)?[(\[{<]+([^()\[\]{}<>\n]+?)(?:, *\{.*\})?[)\]}>]+[.,; \t]*$", re.MULTILINE)
_ATTRIBUTES = re.compile(r"""(?<=\S)[ \t,;|](\{(?:['"].*)?\})[ \t]*$""", re.MULTILINE)  # NetworkX's
_RULE = re.compile(r"^[ \t]*(?:```\w*|\|?(?>(?: *:?---+:? *\|)+)(?: *:?---+:?)?) *$", re.MULTILINE)  # Markdown's
_COLON = ":"
_ARROW = "<?-->|<?->|--|=>|[→↔—]"


def split_table(text: str, name: str, options: Options, suffix: str = "") -> Table:
    """Split text into cells. Unless the file is named as CSV, lines of two words are spaced, whatever they contain."""
    text = _undecorated(text, options.distance)
    if keyed := _keyed_rows(text, options):
        return Table.of(keyed, "keyed", text, suffix)
    delimiter = find_delimiter(text)
    if delimiter == "\t" or suffix != ".csv":
        rows = [cells for _, cells in islice(spaced_rows(text), 10_000)]
        if all(len(row) == 2 and row[0][-1] not in ",;" and row[1][0] not in ",;" for row in rows):
            delimiter = None
        elif not delimiter and re.search(r'(^| )"[^"\n]+"( |$)', text[:10_000], re.MULTILINE):
            delimiter = " "  # as R's write.table has it
    if delimiter:
        return Table.of(delimited_rows(text, name, delimiter), "delimited", text, suffix)
    return Table.of(spaced_rows(text), "spaced", text, suffix)


def _sample(text: str) -> list[str]:
    return [line[1].rstrip() for line in islice(_DATA.finditer(text), SAMPLE)]


def _undecorated(text: str, distance: str | int | None) -> str:
    """Without Markdown, brackets or semicolons on every line, and a dict of attributes but for the distance."""
    if any(map(_RULE.fullmatch, _sample(text))):
        text = _RULE.sub("", text)
    sample = _sample(text)
    if all(map(_BRACKETED.fullmatch, sample)):
        return _BRACKETED.sub(lambda line: re.sub(r"(?<![^, ])'([^'\"]*)'(?![^,])", r'"\1"', line[1]), text)
    if all(re.fullmatch(r"[^\s,;]+ +[^\s,;]+;", line) for line in sample):
        return re.sub(r";[ \t]*$", "", text, flags=re.MULTILINE)
    if any(map(_ATTRIBUTES.search, sample)) and distance is None:
        return _ATTRIBUTES.sub("", text)
    if last := _ATTRIBUTES.search(sample[0]):  # the distance becomes a column, below its name
        value = re.compile(rf"""['"]{re.escape(str(distance))}['"]: *([^,}}]+)""")
        if value.search(text):
            text = _ATTRIBUTES.sub(lambda found: found[0][0] + (value.findall(found[1]) or ["1"])[0], text)
            return last[0][0].join(["source", "target", f"{distance}\n"]) + text
    return text


def _keyed_rows(text: str, options: Options) -> Iterator[Row] | None:
    """The rows of lines such as ``a: b, c``, ``a -> b`` and ``a - b``, if they all are such.

    A name may hold these marks too, so one counts only with space after it, or if it joins names that recur.
    """
    if not {*map(str, options.columns or ())} <= {"1", "2"}:  # in --columns 1,3 the mark is a column
        return None
    sample = _sample(text)
    dash = r"\s[-–]\s" if any(re.search(r"[\s,;|]", line) for line in sample) else "-"
    for mark in (_COLON, _ARROW, dash):
        halves = [[half.strip() for half in re.split(mark, line)] for line in sample]
        if not halves or any(len(two) != 2 or not two[0] or re.search(r'[\t;,|"]', two[0]) for two in halves):
            continue
        heads = {head for head, _ in halves}
        tails = [tail.strip("[]{}(),; ") for _, tail in halves]
        listed = any(re.search(r"[\t;,|]", tail) for tail in tails)
        spaced = not listed and mark != dash and not any(" " in head for head in heads)
        apart = r"[\t;,|]" if listed else r"\s" if spaced else "\n"
        rows = [split_names(tail, apart) for tail in tails]
        single = all(len(row) < 2 for row in rows)
        if mark == dash and (not single or all(" " in tail and is_number(tail.split()[-1]) for tail in tails)):
            continue
        others = [cell for row in rows for cell in row]
        joins = (single or len(heads) == len(rows)) and 2 * sum(cell in heads for cell in others) >= len(others)
        evident = mark == dash or all(re.search(rf"({mark})(\s|$)", line) for line in sample)
        if joins or (evident and (single or (options.format != "edges" and not options.columns))):
            return _split_at(text, mark, apart)
    return None


def _split_at(text: str, mark: str, apart: str) -> Iterator[Row]:
    for at, line in enumerate(io.StringIO(text), 1):
        if _DATA.match(line):
            head, *tails = re.split(mark, line)
            names = (name for tail in tails for name in split_names(tail.strip("[]{}(),; \n"), apart))
            yield at, [head.strip(), *names]
