from compositor.geometry.transform import Transform


def test_a_transform_and_its_inverse():
    transform = Transform(e=5) @ Transform.rotation(90)
    assert transform.apply(2, 0) == (5, 2)
    assert transform.inverse().apply(5, 2) == (2, 0)
    assert Transform(1, 2, 2, 4).inverse() is None
