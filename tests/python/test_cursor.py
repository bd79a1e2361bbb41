import gc

import pytest

import runfold

SEQUENCES = {"a": "GATTACAGATTTC", "b": "ttaca"}


def test_a_cursor_grows_to_the_left_and_outlives_its_index(tmp_path):
    empty = runfold.build(tmp_path / "x.rfx", sequences=SEQUENCES).cursor()
    gc.collect()
    cursor = empty.extend_left("AC").extend_left("tt")
    assert (cursor.pattern, cursor.count(), empty.pattern) == (b"ttAC", 2, b"")
    assert cursor.locate().tolist() == [(0, 2, 6), (1, 0, 4)]
    assert cursor.extend_left("C") is None
    with pytest.raises(ValueError, match="bidirectional=True"):
        cursor.extend_right("A")
    with pytest.raises(ValueError, match="empty"):
        empty.count()


def test_a_cursor_of_a_bidirectional_index_grows_at_both_ends(tmp_path):
    index = runfold.build(tmp_path / "x.rfx", sequences=SEQUENCES, bidirectional=True)
    assert index.stats()["bidirectional"]
    cursor = index.cursor().extend_right("tT")
    assert cursor.count() == 4
    assert cursor.extend_left("GA").extend_right("T").locate().tolist() == [(0, 7, 12)]
    assert cursor.extend_right("G") is None
    with pytest.raises(ValueError, match="count-only"):
        runfold.build(tmp_path / "y.rfx", sequences=SEQUENCES, bidirectional=True, count_only=True)
