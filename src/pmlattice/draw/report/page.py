"""Put the page together: the sections as JSON, and the style and script inline, under a policy that allows no more."""

import json
from base64 import b64encode
from hashlib import sha256
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

from pmlattice.draw import limits
from pmlattice.draw.drawing import shortened
from pmlattice.draw.layout.placing import given_points
from pmlattice.draw.report.cuts import cuts_section
from pmlattice.draw.report.encoding import Encoder
from pmlattice.draw.report.entries import Section
from pmlattice.draw.report.members import basis_section, ears_section
from pmlattice.draw.report.overview import headline, overview_section
from pmlattice.draw.report.run import run_section
from pmlattice.graph import Graph
from pmlattice.lattice.basis import Basis, basis
from pmlattice.theory.decompose import tight_cut_decomposition
from pmlattice.theory.ears import ears


def page(graph: Graph, method: str, seed: int, positions: Any) -> str:
    drawable = limits.is_drawable(graph)
    encoder = Encoder(graph, given_points(graph, positions) if drawable else None)
    found = basis(graph, method, seed)
    sections = _sections(found)
    style, script = _asset("page.css"), _asset("page.js")
    return Template(_asset("page.html")).substitute(
        policy=f"default-src 'none'; img-src data:; style-src '{_digest(style)}'; script-src '{_digest(script)}'",
        title=escape(shortened(graph.name, 100) or "Perfect matching lattice"),
        headline=escape(headline(found) + ("" if drawable else f" {limits.SUMMARY_NOTE.capitalize()}.")),
        panes="\n".join(map(_pane, sections)),
        data=json.dumps(encoder.encoded(sections), separators=(",", ":")).replace("<", "\\u003c"),
        style=style,
        script=script,
    )


def _sections(found: Basis) -> list[Section]:
    graph, sections = found.graph, [overview_section(found)]
    if not len(found):
        return sections
    if limits.is_drawable(graph):
        sections.append(cuts_section(tight_cut_decomposition(graph, found.seed, admissible=True)))
        if found.matching_covered and graph.edge_count <= limits.STRUCTURE_EDGES:
            sections.append(ears_section(ears(graph, found.seed)))
    return [*sections, basis_section(found), run_section(found)]


def _pane(section: Section) -> str:
    """The part of a section that can be read without the script."""
    rows = "".join(
        f'<tr><th scope="row">{escape(name)}</th><td>{escape(value)}</td></tr>' for name, value in section.table
    )
    intro = section.intro
    if 0 < len(section.entries) < section.total:
        intro += f" The list has the first {len(section.entries):,} of {section.total:,} entries."
    parts = [
        f"<h2>{escape(section.name)}</h2>",
        f"<p>{escape(intro)}</p>" * bool(intro),
        f"<table>{rows}</table>" * bool(rows),
    ]
    return f'<section id="about-{section.key}">{"".join(parts)}</section>'


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return "sha256-" + b64encode(sha256(text.encode()).digest()).decode()
