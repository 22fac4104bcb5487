from compositor.viewer.source import Source


def test_a_change_counts_once_it_has_settled(tmp_path):
    (file := tmp_path / "scene.json").write_text("old")
    source = Source(file.read_text, file)
    assert not source.has_changed()
    file.rename(tmp_path / "backup")
    assert not source.has_changed()
    file.write_text("new")
    assert [source.has_changed(), source.has_changed()] == [False, True]
    assert (source.load(), source.has_changed()) == ("new", False)
