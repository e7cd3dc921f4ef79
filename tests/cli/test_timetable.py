"""From an enrolment workbook to a timetable."""

import random
from collections import Counter
from pathlib import Path

import openpyxl
import pytest

import gcp
from gcp.cli import main
from gcp.formats.solution import load_solution
from gcp.formats.timetable import read_colors

EXAMS = ["=1+1", "007", "Zoë", *(f"Exam {i}" for i in range(17))]
READING = ["enrolments.xlsx", "--format", "groups", "--columns", "student,exam", "--colors", "slots.csv"]


@pytest.fixture
def students(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rng = random.Random(0)
    students = [rng.sample(EXAMS[start : start + 6], 2) for start in rng.choices(range(15), k=120)]
    book = openpyxl.Workbook()
    for row in [("student", "exam"), *((f"s{i}", exam) for i, own in enumerate(students) for exam in own)]:
        book.active.append(row)
    for cell in book.active["B"]:
        cell.data_type = "s"
    book.save("enrolments.xlsx")
    Path("fixed.csv").write_text("exam;slot\nZoë;=Day 2\n", "utf-8-sig")
    return students


def timetable(slots, seats):
    Path("slots.csv").write_text("Slot,Seats\n" + "".join(f"=Day {i},{seats}\n" for i in range(slots)))
    status = main(["solve", *READING, "--fixed", "fixed.csv", "--max-iterations", "3e5", "-o", "out.xlsx"])
    book = openpyxl.load_workbook("out.xlsx")
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    return status, {sheet.title: list(sheet.values)[1:] for sheet in book}


@pytest.mark.slow
def test_a_timetable_keeps_to_its_seats_and_is_checked(students, capsys):
    status, sheets = timetable(8, 34)
    slot = {exam: name for exam, name, *_ in sheets["Timetable"]}
    heads = Counter(slot[exam] for own in students for exam in own)
    assert status == 0 and set(slot) == set(EXAMS) and slot["Zoë"] == "=Day 2" and "Clashes" not in sheets
    assert all(slot[a] != slot[b] for a, b in students) and max(heads.values()) <= 34
    assert {name: count for name, count, *_ in sheets["Slots"]} == heads
    assert main(["verify", READING[0], "out.xlsx", *READING[1:], "--fixed", "fixed.csv"]) == 0
    assert main(["verify", READING[0], "out.xlsx", *READING[1:], "--capacity", "20"]) == 1
    assert "its capacity is 20" in capsys.readouterr().out


@pytest.mark.slow
def test_with_too_few_slots_it_counts_the_students_who_clash(students, capsys):
    status, sheets = timetable(3, 90)
    slot = {exam: name for exam, name, *_ in sheets["Timetable"]}
    clashing = Counter(frozenset(own) for own in students if slot[own[0]] == slot[own[1]])
    assert status == 1 and {frozenset(row[:2]): row[3] for row in sheets["Clashes"]} == clashing
    assert f"at a cost of {clashing.total()}" in capsys.readouterr().out


def test_an_exam_that_no_slot_holds_is_named(students, capsys):
    assert timetable(30, 12)[0] == 1
    assert "alone, and no colour holds more than 12" in capsys.readouterr().out


@pytest.mark.parametrize(
    "text",
    [
        "Mon am,260\nMon pm,180\n",
        "Summer exams\nname;capacity\nMon am;260,0\nMon pm;180,0\n;\n",
        "room\tcapacity\tslot\nHall\t260\tMon am\nGym\t180\tMon pm",
    ],
)
def test_a_table_of_slots_as_people_save_it(tmp_path, text):
    (tmp_path / "slots.csv").write_text(text, "utf-16")
    assert read_colors(tmp_path / "slots.csv") == (["Mon am", "Mon pm"], [260, 180])
    (tmp_path / "slots.csv").write_text("Mon am\nMon pm\n")
    assert read_colors(tmp_path / "slots.csv") == (["Mon am", "Mon pm"], None)


def test_a_bad_table_names_its_line(students, capsys):
    for slots, message in (
        ("a,5\na,6\n", "slots.csv, line 2"),
        ("a,5\nb,\n", "whole capacity"),
        ("a\n", "named colours"),
    ):
        Path("slots.csv").write_text(slots)
        assert main(["solve", *READING, "--fixed", "fixed.csv"]) == 2
        assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    "exams", [["Maths 1", "Maths 2", "CS 101"], ["Art", "History", "Art History"], ["1/A", "2/A", "3/B"]]
)
def test_a_row_for_each_enrolment_keeps_names_whole(tmp_path, exams):
    rows = [f"{student},{exam}\n" for student in (1, 2, 101) for exam in exams]
    (tmp_path / "e.csv").write_text("student,exam\n" + "".join(rows))
    assert list(gcp.read(tmp_path / "e.csv", "groups", columns=["student", "exam"]).labels) == exams


@pytest.mark.slow
def test_a_slot_that_a_colleague_changed_is_the_one_that_is_checked(students, capsys):
    timetable(10, 200)
    book = openpyxl.load_workbook("out.xlsx")
    slots = {exam.value: slot for exam, slot, _ in book["Timetable"]}
    slots[students[0][0]].value = slots[students[0][1]].value
    slots[students[0][0]].data_type = "s"
    book.save("out.xlsx")
    assert main(["verify", READING[0], "out.xlsx", *READING[1:]]) == 1
    assert "share a colour" in capsys.readouterr().out


def test_a_name_that_contradicts_its_number_is_a_question(tmp_path):
    (tmp_path / "s.csv").write_text("vertex,color,name\na,0,Tue\n")
    with pytest.raises(gcp.InputError, match="colour 0 is not named 'Tue'"):
        load_solution(tmp_path / "s.csv", ["Mon", "Tue"])
