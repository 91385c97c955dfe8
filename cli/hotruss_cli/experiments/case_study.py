"""The fifth experiment: trusses beside cores on two small graphs, at τ = h = 2."""

from __future__ import annotations

import base64
import io
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import hotruss
from hotruss._common.words import counted

HOPS = 2
#: The slider stops at this many of the innermost levels.
MOST_PICTURES = 5


@dataclass(frozen=True)
class CaseStudy:
    """Levels are on the truss scale: the k-truss lies inside the (k − 1)-core and is shown beside it."""

    dataset: hotruss.datasets.Dataset
    graph: hotruss.Graph
    truss: np.ndarray
    core: np.ndarray
    truss_tree: hotruss.Hierarchy
    core_tree: hotruss.Hierarchy

    @property
    def levels(self) -> list[int]:
        return np.union1d(self.truss, self.core + 1).tolist()

    def component_sizes(self, k: int) -> tuple[list[int], list[int]]:
        """The nodes in each connected component of the k-truss, and of the core beside it."""
        return _sizes(self.truss_tree, k), _sizes(self.core_tree, k - 1)

    @property
    def telling_level(self) -> int:
        """The first k at which the truss is in most components, or the top level if it never splits."""
        k = max(self.levels, key=lambda k: len(self.truss_tree.at(k)))
        return k if len(self.truss_tree.at(k)) > 1 else int(self.truss.max())

    def pictures(self) -> dict[int, str]:
        """For some levels, the dashboard's figure as the address of an image."""
        import hotruss_dashboard

        def picture(k: int) -> str:
            hotruss_dashboard.plot(self.graph, HOPS, k=k, title="").savefig(
                file := io.BytesIO(), format="webp", dpi=144
            )
            return f"data:image/webp;base64,{base64.b64encode(file.getvalue()).decode()}"

        return {k: picture(k) for k in sorted({*self.levels[-MOST_PICTURES:], self.telling_level})}

    def summary(self) -> str:
        top_core, top_truss, k = int(self.core.max()), int(self.truss.max()), self.telling_level
        text = (
            f"Of {self.graph.n_nodes} nodes, the top core (k = {top_core}) holds "
            f"{sum(self.component_sizes(top_core + 1)[1])} and the top truss (k = {top_truss}) holds "
            f"{sum(self.component_sizes(top_truss)[0])}. "
            f"The cores have {len(np.unique(self.core))} levels and the "
            f"trusses {len(np.unique(self.truss))}."
        )
        trusses, cores = self.truss_tree.at(k), self.core_tree.at(k - 1)
        if len(trusses) > 1:
            components = "; ".join(map(self._describe, trusses))
            text += (
                f" At k = {k} the truss is in {len(trusses)} components: {components}."
                f" The core beside it has {sum(self.component_sizes(k)[1])} nodes"
                f" in {counted(len(cores), 'component')}."
            )
        return text

    def _describe(self, component: int) -> str:
        nodes = self.truss_tree.nodes(component)
        if "leaning" not in self.graph.node_attributes:
            return counted(len(nodes), "node")
        ((leaning, count),) = Counter(self.graph.node_attributes["leaning"][nodes]).most_common(1)
        return f"{len(nodes)} books, of which {count} are {leaning}"


def _sizes(tree: hotruss.Hierarchy, k: int) -> list[int]:
    return sorted(tree.n_nodes[tree.at(k)].tolist(), reverse=True)


def case_studies(data_dir: Path | None) -> list[CaseStudy]:
    """Those of the paper's two graphs that are at hand, or else a built-in one that makes the same point."""
    at_hand = [name for name in ("highschool", "polbooks") if hotruss.datasets.is_available(name, data_dir)]
    return [
        _study(dataset, data_dir)
        for name in at_hand or ["planted"]
        if (dataset := hotruss.datasets.find(name))
    ]


def _study(dataset: hotruss.datasets.Dataset, data_dir: Path | None) -> CaseStudy:
    graph = hotruss.datasets.load(dataset.name, data_dir=data_dir)
    truss, core = hotruss.truss_numbers(graph, HOPS), hotruss.core_numbers(graph, HOPS)
    trees = (
        hotruss.truss_hierarchy(graph, HOPS, numbers=truss),
        hotruss.core_hierarchy(graph, HOPS, numbers=core),
    )
    return CaseStudy(dataset, graph, truss, core, *trees)
