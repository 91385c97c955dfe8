"""All that the panes and the figures are told: looks and wording, decided once, as plain data.

A colour index points into a scene's palettes. Places are in the units of the layout, and sizes in CSS pixels.
The browser's modules are type-checked against these classes.
"""

from typing import Any, Literal, NotRequired, TypedDict

Point = list[float]
#: Runs of words, each with its emphasis: "", "strong", "truss" or "core".
Text = list[tuple[str, str]]


class Name(TypedDict):
    """A node, with the words to write beside it and their width. Without words it goes unnamed."""

    index: int
    x: float
    y: float
    #: A share of the pane's node diameter.
    size: float
    name: str
    width: float


class Item(TypedDict):
    """``level`` is the pane's own. The core alone keeps the item for k in (``truss``, ``core``]."""

    level: int
    truss: int
    core: int
    colorIndex: int
    #: From 0 at the outermost level to 1 at the innermost.
    rank: float
    tip: str
    #: The higher levels at which its colour changes, each with the new colour index.
    recolored: NotRequired[list[tuple[int, int]]]
    #: Set by `lighting.as_shown` on what a selection does not light.
    dimmed: NotRequired[bool]


class NodeItem(Name, Item):
    label: str
    blank: bool
    #: In the picture of the groups, its group or −1.
    group: NotRequired[int]


class EdgeItem(Item):
    index: int
    source: int
    target: int


class Caption(TypedDict):
    text: str
    #: The colour index and the count of each category, and the words for a majority.
    makeup: list[tuple[int, int]]
    majority: str
    tip: str
    inner: bool
    fontSize: float
    width: float
    height: float
    #: The zoom from which the component is wide enough for it. The largest is always captioned.
    leastZoom: float
    #: Its places, best first: x and y, then a shift right and down in pixels.
    spots: list[Point]
    #: Without an outline to stand on, it has a line to this place.
    pointsAt: Point | None
    #: A fallback, shown only if the component's longer caption found no room. It may cover nodes.
    isStandIn: NotRequired[bool]


class OutlinedComponent(TypedDict):
    """A marked component, with its outline's rings if a true one exists. ``leader`` is named first."""

    focus: str
    outline: list[list[Point]]
    colorIndex: int
    tint: float
    opacity: float
    lineWidth: float
    leader: int
    caption: Caption


class Lit(TypedDict):
    """The indices of the items that a selection lights."""

    nodes: list[int]
    edges: list[int]


class Content(TypedDict):
    """What a pane draws. Nodes stand in the order in which they are named."""

    nodes: list[NodeItem]
    edges: list[EdgeItem]
    components: dict[str, OutlinedComponent]
    #: The keys of the components to outline at each k, outermost first.
    outlined: dict[str, list[str]]
    #: For each k at which some components have no outline, words that say so.
    outlineNotes: dict[str, str]
    lit: Lit | None
    #: Whether the nodes are only there to be named, above an image that shows them.
    unseen: bool
    #: How many more nodes are kept and in view than are listed.
    unlisted: int
    leastNodeSize: float
    edgeOpacity: float
    imageOpacity: float
    note: str


class Heading(TypedDict):
    """A pane's words at one level. ``notice`` says why it is empty."""

    title: str
    rule: str
    subtitle: str
    share: str
    notice: str
    nodes: int


class PaneScene(TypedDict):
    """A large graph has no ``content`` here: it is asked for, a window at a time."""

    headings: list[Heading]
    content: Content | None


class Key(TypedDict):
    name: str
    colorIndex: int
    blank: bool


class Legend(TypedDict):
    """Without a ``scale`` no legend is drawn, since the picture labels itself."""

    scale: str
    attribute: str
    #: What the numbers of a computed colouring are.
    meaning: str
    #: Whether an item's colour changes with k.
    followsLevel: bool
    keys: list[Key]
    #: The colour indices of a continuous scale, and its values at even steps.
    shades: list[int]
    ticks: list[str]
    size: str
    mark: str


class Crumb(TypedDict):
    focus: str
    name: str
    nodes: int


class Holder(Crumb):
    """A component that holds a node, and the highest k at which it does."""

    k: int


class Naming(TypedDict):
    """Each pixel of a name's length needs ``room`` square pixels of the pane. It lies in one of ``rings``."""

    fontSize: float
    room: float
    gap: float
    rings: int
    #: Unless something is selected, names wait until the view is magnified this much.
    fromMagnification: float
    leftOut: str


class Fact(TypedDict):
    name: str
    value: str
    tip: str


class Member(TypedDict):
    index: int
    label: str
    links: int
    role: str


class Suggestion(TypedDict):
    """A button that makes a change of state, after a remark that leads to it."""

    remark: str
    action: str
    tip: str
    change: dict[str, Any]


class Chip(TypedDict):
    """A filter that is set, and the state's ``filters`` without it."""

    words: str
    others: str


class Filtering(TypedDict):
    """``statement`` names the filters, and ``sentence`` says what they changed."""

    chips: list[Chip]
    statement: str
    sentence: str
    suggestion: Suggestion | None
    #: For each node that can be dragged, its index in the whole graph.
    origins: dict[str, int]


class Criterion(TypedDict):
    """An attribute to filter by: a range over ``stops``, each with a bar's height, or else ``values``."""

    key: str
    name: str
    stops: list[float]
    heights: list[float]
    #: For dates and times, each stop in the attribute's own notation.
    dates: list[str]
    #: For each value: its spelling in a filter, its name on the page, and how many items have it.
    values: list[tuple[str, str, int]]
    note: str


class Panel(TypedDict):
    """Who is in the component in focus."""

    title: str
    facts: list[Fact]
    makeup: list[tuple[int, int]]
    makeupWords: str
    members: list[Member]
    more: str
    suggestion: Suggestion | None


class GroupRow(TypedDict):
    """``group`` counts within the list, and ``path`` is the number on show, such as 3.1."""

    group: int
    path: str
    colorIndex: int
    leaders: str
    size: int
    #: Indices into the list's ``keys``, each with a count.
    makeup: list[tuple[int, int]]
    makeupWords: str


class GroupList(TypedDict):
    """Some rows of all ``total``. ``keys`` has the name and the colour of each value of the ``attribute``."""

    total: int
    rows: list[GroupRow]
    attributes: list[str]
    attribute: str | None
    keys: list[list[str]]
    match: str
    #: What may help, where there is one group or none.
    suggestions: list[Suggestion]


class GroupTie(TypedDict):
    """A node's edges to one group. Without a row they lead to the nodes that the ``words`` name."""

    row: GroupRow | None
    words: str
    edges: int


class GroupCard(TypedDict):
    """A group has a ``panel``. A node has the ``row`` of its group, its ties, and its chain of components."""

    title: str
    words: str
    row: GroupRow | None
    panel: Panel | None
    #: The x, y and radius of the place that most of a group's members fill.
    place: list[float] | None
    ties: list[GroupTie]
    moreTies: str
    chain: list[Holder]


class Scene(TypedDict):
    """``colorIndices``, ``sentences``, ``suggestions`` and each pane's ``headings`` go by level."""

    title: str
    nodes: int
    edges: int
    live: bool
    bounds: list[float]
    nodeSize: float
    levels: list[int]
    colorIndices: list[int]
    sentences: list[Text]
    suggestions: list[Suggestion | None]
    opening: int
    #: How much the two models differ at the most telling level: see `sentence.contrast`.
    contrast: float
    #: The level of the innermost truss. Past it there are only cores.
    innermost: int
    #: With the truss alone: the k that keeps each percentage of the edges. At 0, the best k.
    levelOfPercent: list[int]
    palettes: dict[str, list[str]]
    legend: Legend
    naming: Naming
    crumbs: list[Crumb]
    panel: Panel | None
    filtering: Filtering | None
    panes: dict[str, PaneScene]


class NamedNode(TypedDict):
    index: int
    name: str


class Movers(TypedDict):
    """The nodes that entered or left a truss. Only the first are ``named``, and ``nodes`` fit a selection."""

    count: int
    nodes: list[int]
    named: list[NamedNode]


class Step(TypedDict):
    """What changed since the slice before."""

    #: Briefly and in full.
    label: tuple[str, str]
    entered: Movers
    left: Movers


class Course(NamedNode):
    """A node's truss number in each of some slices, with 0 for no edge."""

    numbers: list[int]


class SliceTable(TypedDict):
    """Its ``columns`` are the slices on show and their neighbours, each labelled briefly and in full."""

    columns: list[tuple[str, str]]
    steps: list[Step]
    coursesTitle: str
    courses: list[Course]


class SliceOverview(TypedDict):
    """All that the Compare view shows of the slices, but for the panes."""

    labels: list[str]
    #: For each slice on show, its place and the state's ``filters`` that make it.
    shown: list[tuple[int, str]]
    #: Whether windows of a width could serve, and the width that was taken, if any.
    takesWidth: bool
    width: str | None
    levels: list[int]
    colors: list[str]
    k: int
    #: What the panes have in view at first.
    bounds: list[float]
    sentence: str
    notes: list[str]
    #: Whether the notes tell of rows that the graph has lost.
    warns: bool
    table: SliceTable
    #: Plotly's figures.
    charts: dict[str, Any]


class Mark(TypedDict):
    """Its line width or radius is ``size`` plus ``scale`` node radii. Lines join the points in pairs."""

    kind: Literal["lines", "discs", "rings"]
    points: list[Point]
    #: The name of a colour of the theme, or a colour index.
    color: str | int
    size: float
    scale: float
    opacity: float


class Answer(TypedDict):
    """The marks lie above the veil. ``community`` is a dashed outline, where a true one exists."""

    title: str
    facts: list[Fact]
    answer: Text
    tip: str
    summary: str
    #: The community's focus and k, if there is one.
    focus: tuple[str, int] | None
    nodes: list[Name]
    #: Whether only its own nodes are named, and no component is captioned.
    isQuiet: bool
    isVisible: bool
    suggestion: Suggestion | None
    #: Only where the scene is live. A window's content has its own.
    lit: Lit | None
    veil: float
    community: list[list[Point]]
    marks: list[Mark]
