"""Fits and times samples with the other libraries, inside their own environment. `weibull_speed` starts it.

It writes the versions as one line of JSON, then answers each line of request with one line.
"""

import json
import sys
import time
from collections.abc import Callable
from contextlib import redirect_stdout
from importlib.metadata import version
from typing import Any

import lifelines
import numpy as np
import surpyval
from numpy.typing import NDArray
from reliability.Fitters import Fit_Weibull_2P  # the library of that name, not Remont's package
from scipy import stats

Times = NDArray[np.float64]
Flags = NDArray[np.bool_]
Fitter = Callable[[Times, Flags], tuple[float, float]]  # to shape and scale


def fit_surpyval(times: Times, failed: Flags) -> tuple[float, float]:
    # Its own starting point is faster than one that is passed in.
    model = surpyval.Weibull.fit(x=times, c=np.where(failed, 0, 1))
    return model.beta, model.alpha


def fit_reliability(times: Times, failed: Flags) -> tuple[float, float]:
    # The default runs TNC, its fastest optimiser, and another only on the few samples where that fails.
    model = Fit_Weibull_2P(
        failures=times[failed],
        right_censored=times[~failed],
        show_probability_plot=False,
        print_results=False,
    )
    return model.beta, model.alpha


def fit_lifelines(times: Times, failed: Flags) -> tuple[float, float]:
    shape, scale = _start(times, failed)
    model = lifelines.WeibullFitter().fit(times, failed, initial_point=np.array([scale, shape]))
    return model.rho_, model.lambda_


def fit_scipy(times: Times, failed: Flags) -> tuple[float, float]:
    shape, scale = _start(times, failed)
    data = stats.CensoredData.right_censored(times, ~failed)
    shape, _, scale = stats.weibull_min.fit(data, shape, floc=0, scale=scale)
    return shape, scale


def _start(times: Times, failed: Flags) -> tuple[float, float]:
    """A cheap guess from the scatter of the log times, which saves these optimisers many steps."""
    shape = np.pi / np.sqrt(6) / np.log(times[failed]).std()
    return shape, ((times**shape).sum() / failed.sum()) ** (1 / shape)


FITTERS: dict[str, Fitter] = {
    "surpyval": fit_surpyval,
    "reliability": fit_reliability,
    "lifelines": fit_lifelines,
    "scipy": fit_scipy,
}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    fitter = FITTERS[request["peer"]]
    samples = [(np.array(times), np.array(failed)) for times, failed in request["samples"]]
    with redirect_stdout(sys.stderr):
        started = time.process_time()
        fits = [fitter(times, failed) for times, failed in samples]
        seconds = time.process_time() - started
    return {"seconds": seconds, "fits": fits}


def main() -> None:
    print(json.dumps({name: version(name) for name in FITTERS}), flush=True)
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
