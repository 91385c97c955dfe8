"""The page's picture without the page: `plot`."""

from __future__ import annotations

from typing import Any

import hotruss

from . import checks
from .drawing.layout import GUIDING_TAU, MOST_GUIDED_EDGES, force_layout
from .exports.order import Options
from .exports.pictures import beside_figure, groups_figure
from .exports.sheet import Figure
from .exports.widths import inches_of
from .memo import remembered
from .scenes.data.layers import Array, Layer
from .scenes.data.metrics import BEYOND_HUBS, beyond_hubs
from .scenes.data.visible import given_positions, whole_graph
from .scenes.staging.component_colors import COMPONENT
from .scenes.staging.grouping import Grouping
from .scenes.staging.paint import computed_name
from .scenes.staging.stage import Stage
from .scenes.state import GROUP, State, checked
from .workspace.given import as_graph

PANES = {"both": ("truss", "core"), "truss": ("truss",), "core": ("core",), "groups": ()}


def plot(
    graph: Any,
    tau: int,
    *,
    h: int | None = None,
    k: int | None = None,
    color: str | None = None,
    names: str = "auto",
    difference: bool = False,
    layout: str = "force",
    theme: str = "light",
    title: str | None = None,
    width: str | None = None,
    panes: str = "both",
    caption: bool = True,
    letters: bool | None = None,
) -> Figure:
    """The (k,τ)-truss beside the (k − 1,h)-core as a matplotlib figure, as the dashboard draws them.

    Parameters
    ----------
    graph : hotruss.Graph
        Or anything else that `show` takes, such as a networkx graph, a path or a dataset's name.
    tau : int
        τ, the number of hops, from 1.
    h : int, optional
        The hops of the core. By default τ.
    k : int, optional
        It is rounded up to a level that exists. By default the level at which the two models differ most.
    color : str, optional
        An attribute of the nodes, ``"Component"``, ``"Group"`` or ``"Beyond hubs"``.
    names : {"auto", "all", "none"}, default "auto"
        Which nodes are named.
    difference : bool, default False
        Mark what only the core keeps.
    layout : {"force", "shells", "file"}, default "force"
        The last takes the graph's own positions.
    theme : {"light", "dark"}, default "light"
    title : str, optional
        By default the graph's name.
    width : str, optional
        The printed width, for which the text is then laid out: ``"89mm"``, ``"8.9cm"``, ``"3.5in"``,
        ``"one-column"`` or ``"two-column"``.
    panes : {"both", "truss", "core", "groups"}, default "both"
        The last is the picture of the groups at τ. It takes no ``k``, ``h``, ``difference``, or other
        ``color`` or ``layout``.
    caption : bool, default True
        False leaves out the sentence and the graph's name.
    letters : bool, optional
        Mark the panes a and b. By default they are marked where there is a ``width``.

    Returns
    -------
    matplotlib.figure.Figure
        Its first ``axes`` are the panes. ``savefig`` keeps text as text in SVG and PDF.

    Raises
    ------
    hotruss.HotrussError
        If an option is not valid or does not suit the graph, or nothing is left at ``k``.

    Examples
    --------
    >>> import hotruss_dashboard
    >>> figure = hotruss_dashboard.plot("karate", 1, k=4, color="club", width="3.5in")
    >>> round(float(figure.get_figwidth()), 2)
    3.5
    """
    models = PANES[checks.named("panes", checks.one_of(*PANES), panes)]
    inches = checks.named("width", checks.optional(inches_of), width)
    options = Options(inches=inches, title=title, caption=caption, letters=letters)
    given = {"k": k, "names": names, "difference": difference, "layout": layout, "theme": theme}
    state = State(
        color=color, **{name: checked(name, value) for name, value in given.items() if value is not None}
    )
    graph = as_graph(graph, None)
    graph = hotruss.datasets.load(graph) if isinstance(graph, str) else graph
    by_group = computed_name(graph, GROUP)
    if panes == "groups":
        unused = {"k": k, "h": h, "color": color not in (None, by_group), "difference": difference}
        if given_in_vain := [
            name for name, value in {**unused, "layout": layout != "force"}.items() if value
        ]:
            raise hotruss.HotrussError(
                f"The picture of the groups takes no {' or '.join(given_in_vain)}. Leave that out, "
                f"or draw the trusses with the color {by_group}."
            )
        stage = Stage.of_groups(layer_of(graph, "truss", tau), grouping_of(graph, tau), None)
        return groups_figure(stage, state, options)
    colorings = [*graph.node_attributes, computed_name(graph, COMPONENT), by_group, BEYOND_HUBS]
    if color is not None and color not in colorings:
        known = f"Choose one of {', '.join(colorings)}."
        raise hotruss.HotrussError(f"The nodes have no attribute {color!r} to colour by. {known}")
    if layout == "file" and given_positions(graph) is None:
        raise hotruss.HotrussError("The graph came without positions. Choose the layout force or shells.")
    layers = [layer_of(graph, "truss", tau), layer_of(graph, "core", tau if h is None else h)]
    metric = beyond_hubs(layers[0], hotruss.lower_bounds(graph, tau)) if color == BEYOND_HUBS else None
    grouping = grouping_of(graph, tau) if color == by_group else None
    stage = Stage.build(layers, positions_of(graph), layout=layout, metric=metric, grouping=grouping)
    if (state.k or 0) > stage.levels[-1]:
        raise hotruss.HotrussError(f"Nothing is left at k = {k}. Give a k of at most {stage.levels[-1]}.")
    return beside_figure(stage, state, models, options)


@remembered
def layer_of(graph: hotruss.Graph, model: str, hops: int) -> Layer:
    decompose = hotruss.truss_numbers if model == "truss" else hotruss.core_numbers
    return Layer.of(graph, model, hops, decompose(graph, hops))


@remembered
def grouping_of(graph: hotruss.Graph, tau: int) -> Grouping:
    groups = hotruss.find_groups(graph, tau, numbers=layer_of(graph, "truss", tau).numbers)
    return Grouping.of(groups, None, whole_graph(graph, positions_of(graph)))


@remembered
def positions_of(graph: hotruss.Graph) -> Array:
    levels = layer_of(graph, "truss", GUIDING_TAU).numbers if graph.n_edges <= MOST_GUIDED_EDGES else None
    return force_layout(graph.n_nodes, graph.edges, edge_levels=levels)
