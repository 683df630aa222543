"""Springs in series and in parallel."""

from examgen.figures.clusters import cluster_figure
from examgen.figures.drawing import Drawing
from examgen.figures.sketch import Sketch


def spring_figure(sketch: Sketch) -> Drawing:
    """Draw springs between rigid links. The nodes' x coordinates give only their order."""
    return cluster_figure(sketch, springs=True)
