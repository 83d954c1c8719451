"""Sets a page as one HTML file that needs no network and runs no script."""

from importlib.resources import files

import jinja2

from ..._errors import ConfigError
from .._page import Page
from ._plots import draw

# A larger heat map cannot be read, and one of thousands of tags cannot be opened.
_HEAT_MAP_TAGS = 60


def render_report(page: Page) -> str:
    plot = missing = ""
    if page.panels:
        try:
            svg = draw(page.panels, "svg").decode()
            plot = svg[svg.index("<svg") :]
        except ConfigError as error:
            missing = str(error)
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    template = files(__package__).joinpath("report.html").read_text(encoding="utf-8")
    return environment.from_string(template).render(
        page=page, plot=plot, missing=missing, max_tags=_HEAT_MAP_TAGS
    )
