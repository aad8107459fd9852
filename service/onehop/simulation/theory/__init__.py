"""The paper's formulas. A cover is an array: the expected cover after 1, 2, 3... recruits."""

from onehop.simulation.theory.epidemic import MeanField, si_mean_field
from onehop.simulation.theory.excess import (
    erdos_renyi_excess,
    expected_excess,
    tau_1_excess,
    tau_2_bounds,
)
from onehop.simulation.theory.walks import (
    coupon_rw_cover,
    exact_rw_cover,
    initial_slope,
    rwnr_cover,
)

__all__ = [
    "MeanField",
    "coupon_rw_cover",
    "erdos_renyi_excess",
    "exact_rw_cover",
    "expected_excess",
    "initial_slope",
    "rwnr_cover",
    "si_mean_field",
    "tau_1_excess",
    "tau_2_bounds",
]
