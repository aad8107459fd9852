"""What a transaction promises, on both databases."""

# ruff: noqa: PT012 (a transaction may raise at any statement, or as its block ends)

import sqlite3
from contextlib import suppress
from itertools import cycle, islice

import psycopg
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sqlalchemy import bindparam, delete, func, select, text, update

from onehop.storage.errors import DatabaseUnavailable
from onehop.storage.postgresql import pipeline
from tests.support.notes import ALL_NOTES, note, notes, stored_notes

DUPLICATE = (sqlite3.IntegrityError, psycopg.IntegrityError)
SIZES = [1, 3, 40, 2500]  # each is written in another way

AWKWARD = [
    ("NULL", 2**63 - 1, 1e-300, True, b"\x00\xff\\\"'"),
    ("None", -(2**63), 0.1 + 0.2, False, b""),
    ("", 0, float("inf"), None, b"NULL"),
    (' {a,"b"} \\N \\', None, -1.0, True, None),
    ("tab\tline\nreturn\r\\.\n$1 %s ? '; --", 1, None, False, b"\n"),
    ("Zoë 李 🙂", 2**31, 3.0, True, b"x"),
    (None, None, None, None, None),
]


def numbered(values, count):
    return [(number, *each) for number, each in enumerate(islice(cycle(values), count))]


@pytest.mark.parametrize("count", SIZES)
def test_values_come_back_as_they_were_written(database, count):
    for start in range(0, len(AWKWARD), count):
        first = numbered(AWKWARD[start:] + AWKWARD[:start], count)
        second = numbered(AWKWARD[::-1], count)
        with database.writing() as tx:
            tx.run(delete(notes))
            tx.insert(notes, first)
        assert stored_notes(database) == first
        with database.writing() as tx:
            tx.update(notes, list(zip(first, second, strict=True)))
        assert stored_notes(database) == second


def test_any_text_survives_an_array(database):
    @settings(max_examples=40)
    @given(st.lists(st.none() | st.text('\\"{}, \n\tNULxé'), min_size=16, max_size=20))
    def check(texts):
        rows = [note(*each) for each in enumerate(texts)]
        swapped = [note(*each) for each in enumerate(reversed(texts))]
        with database.writing() as tx:
            tx.insert(notes, rows)
            assert tx.tuples(ALL_NOTES) == rows
            tx.update(notes, list(zip(rows, swapped, strict=True)))
            assert tx.tuples(ALL_NOTES) == swapped
            tx.discarded = True

    check()


def test_an_update_writes_only_what_differs(database):
    with database.writing() as tx:
        tx.insert(notes, [(n, "old", 7, None, None, None) for n in range(50)])
        tx.update(notes, [(note(n, "old"), note(n, f"new {n}")) for n in range(40)])
    expected = [(f"new {n}" if n < 40 else "old", 7) for n in range(50)]
    assert [row[1:3] for row in stored_notes(database)] == expected


def test_statements_take_effect_in_order(database):
    rename = update(notes).where(notes.c.id == bindparam("n")).values(words=bindparam("new"))
    with database.writing() as tx:
        tx.insert(notes, [note(1), note(2)])
        tx.run(delete(notes))
        tx.insert(notes, [note(n) for n in range(2500)])
        tx.run_many(rename, [{"n": n, "new": "x" * 2000} for n in range(2400)])
        assert tx.count(delete(notes).where(notes.c.words.is_not(None))) == 2400
        assert tx.count(rename, n=1, new="gone") == 0
    assert len(stored_notes(database)) == 100


@pytest.mark.parametrize("count", SIZES)
@pytest.mark.parametrize("then_read", [False, True])
def test_a_statement_that_fails_stores_nothing(database, count, then_read):
    with pytest.raises(DUPLICATE), database.writing() as tx:
        tx.insert(notes, [note(0)])
        tx.insert(notes, [note(n) for n in range(count)])
        tx.run(update(notes).values(words="skipped"))
        if then_read:
            tx.rows(ALL_NOTES)
            pytest.fail("the read should have raised")
    assert stored_notes(database) == []
    with database.writing() as tx:  # with statements that were skipped before they were prepared
        tx.insert(notes, [note(0)])
        tx.run(update(notes).values(words="kept"))
    assert stored_notes(database) == [note(0, "kept")]


@pytest.mark.parametrize("then_read", [False, True])
def test_an_error_in_the_block_stores_nothing(database, then_read):
    with pytest.raises(ZeroDivisionError), database.writing() as tx:
        tx.insert(notes, [note(1)])
        if then_read:
            tx.rows(ALL_NOTES)
        raise ZeroDivisionError
    assert stored_notes(database) == []


def test_a_discarded_transaction_still_reports_its_errors(database):
    with pytest.raises(DUPLICATE), database.writing() as tx:
        tx.insert(notes, [note(1), note(1)])
        tx.discarded = True


def test_connecting_takes_no_snapshot(database):
    with database.reading() as reader:
        reader.connect()
        with database.writing() as tx:
            tx.insert(notes, [note(1)])
        assert reader.tuples(ALL_NOTES) == [note(1)]


def test_a_reader_keeps_its_snapshot(database):
    with database.reading() as reader:
        assert reader.rows(ALL_NOTES) == []
        with database.writing() as tx:
            tx.insert(notes, [note(1)])
        assert reader.rows(ALL_NOTES) == []


@pytest.mark.parametrize("bad", ["a\0b", "\ud800"])
@pytest.mark.parametrize("count", SIZES)
def test_postgresql_stores_nothing_beside_text_that_it_cannot_take(relayed, bad, count):
    with pytest.raises((psycopg.DataError, UnicodeError)), relayed.writing() as tx:
        tx.insert(notes, [note(-1)])
        tx.insert(notes, [note(n, bad) for n in range(count)])
    assert stored_notes(relayed) == []


@pytest.mark.parametrize("bad", [note(1), note(2, "a\0b")], ids=["refused", "never sent"])
def test_postgresql_never_commits_after_a_swallowed_error(relayed, bad):
    with pytest.raises((psycopg.Error, DatabaseUnavailable)), relayed.writing() as tx:
        tx.insert(notes, [note(1)])
        with suppress(psycopg.Error):
            tx.insert(notes, [bad])
            tx.rows(ALL_NOTES)
        tx.insert(notes, [note(3)])
    assert stored_notes(relayed) == []


def test_postgresql_keeps_a_bounded_number_of_plans(relayed):
    with relayed.reading() as tx:
        for number in [*range(700), 0]:
            assert tx.value(text(f"SELECT {number}")) == number
        assert 0 < tx.value(select(func.count()).select_from(text("pg_prepared_statements"))) <= 500


def test_postgresql_can_drop_its_plans_between_any_two_transactions(relayed, monkeypatch):
    monkeypatch.setattr(pipeline, "_MOST_PREPARED", 1)
    for number in range(3):
        with relayed.writing() as tx:
            tx.insert(notes, [note(number)])
        assert len(stored_notes(relayed)) == number + 1
        with relayed.reading() as tx:
            tx.connect()
            with relayed.writing() as other:
                other.run(update(notes).values(amount=number))
            assert tx.rows(ALL_NOTES)[0].amount == number


@pytest.mark.parametrize("is_discarded", [False, True])
def test_work_can_start_during_a_commit_and_learns_how_it_ended(database, is_discarded):
    started = []
    with database.writing() as tx:
        tx.insert(notes, [note(1)])
        tx.discarded = is_discarded
        tx.while_committing = lambda committed: started.append((committed.done(), committed))
    seen = [(was_done, committed.result(0)) for was_done, committed in started]
    assert seen == ([] if is_discarded else [(False, True)])


@pytest.mark.parametrize("count", SIZES)
def test_a_read_for_later_sees_only_the_writes_before_it(database, count):
    for _ in range(2):  # the second time, its statements have been prepared
        with database.writing() as tx:
            tx.run(delete(notes))
            none = tx.tuples_later(ALL_NOTES)
            tx.insert(notes, written := [note(n) for n in range(count)])
            some = tx.tuples_later(ALL_NOTES)
            tx.run(update(notes).values(amount=7))
            assert (none(), some(), some()) == ([], written, written)
