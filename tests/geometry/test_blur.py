import numpy as np
import pytest

from compositor.geometry.blur import blur_reach, gaussian
from compositor.raster import kernel


@pytest.mark.parametrize("sigma", [0.4, 1, 2.5, 6, 20.3])
def test_a_blur_reaches_three_sigma_and_has_that_deviation(sigma):
    blur = gaussian(sigma)
    assert blur.reach == blur_reach(sigma)
    edge = np.zeros((1, 4 * blur.reach + 2), np.uint8)
    edge[:, edge.shape[1] // 2 :] = 255
    slope = np.diff(kernel.blur_coverage(edge, blur, gaussian(0))[0].astype(float))
    assert np.sqrt(np.average((np.arange(len(slope)) - blur.reach) ** 2, weights=slope)) == pytest.approx(
        sigma, rel=0.04
    )
