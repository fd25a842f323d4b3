"""Array arithmetic that the policies share."""

import numpy as np

from reliability.stats.samples import Floats


def ratio(above: Floats, below: Floats) -> Floats:
    """Zero where there is nothing to divide by."""
    return np.divide(above, below, out=np.zeros(np.broadcast(above, below).shape), where=below > 0)
