"""The Learn page's contents, texts and bench. Its scripts show one part of a lesson at a time."""

import re
from typing import Any

from dash import dcc, html

from graphvar.web.learn.jobs import JOBS
from graphvar.web.learn.script import script
from graphvar.web.learn.texts import LESSONS, Lesson, Part
from graphvar.web.shared.components.controls import action, labelled, sentence
from graphvar.web.shared.components.export_menu import exports_of
from graphvar.web.shared.page import Page


def contents() -> html.Nav:
    links = [
        html.A([html.B(number), " ", html.Span(lesson.short)], href=f"#{name}", title=lesson.title)
        for number, (name, lesson) in enumerate(LESSONS.items(), start=1)
    ]
    return html.Nav(links, id="lessons", **labelled("Lessons"))


def texts() -> html.Div:
    articles = [_article(name, lesson) for name, lesson in LESSONS.items()]
    return html.Div(articles, className="lesson-texts")


def bench() -> html.Section:
    mending = [
        action("try-again", "Try again", "button primary"),
        action("start-again", "Start this lesson again", "button"),
    ]
    parts = [
        html.Div(id="lesson-numbers"),
        html.P(id="lesson-remark", role="status"),
        html.Div(id="lesson-panes"),
        html.Div(id="lesson-keys"),
        html.Div(id="lesson-controls"),
        html.Div(mending, id="lesson-mending", className="pair", hidden=True),
        sentence("lesson-error"),
    ]
    return html.Section(parts, id="bench", **labelled("Live figure"))


def onwards() -> html.Nav:
    links = [
        html.A("Back", id="lesson-back", className="button", href="#"),
        html.A("Open in the explorer", id="lesson-open", className="button", href="./"),
        html.A("Next", id="lesson-next", className="button primary", href="#"),
    ]
    return html.Nav(links, className="onwards", **labelled("Where next"))


def _article(name: str, lesson: Lesson) -> html.Article:
    tabs = [html.A(part.title, href=f"#{name}/{key}") for key, part in lesson.parts.items()]
    named: dict[str, Any] = {"data-lesson": name}
    return html.Article(
        [
            html.H2(lesson.title),
            html.Nav(tabs, className="lesson-tabs", hidden=len(tabs) < 2, **labelled("Parts")),
            *(_part(f"{name}/{key}", part) for key, part in lesson.parts.items()),
        ],
        hidden=True,
        **named,
    )


def _part(anchor: str, part: Part) -> html.Div:
    named: dict[str, Any] = {"data-part": anchor}
    text = f"{part.before}\n\n$$\n{part.formula}\n$$\n\n{part.after}"
    task = _typeset(f"**Try it.** {part.task}", className="task")
    return html.Div([_typeset(text), task], hidden=True, **named)


def _typeset(text: str, **props: Any) -> dcc.Markdown:
    # Punctuation goes inside the formula before it, or a line could begin with it.
    return dcc.Markdown(re.sub(r"\$([.,:;])", r"{\1}$", text), mathjax=True, **props)


_EXPORTS = exports_of({"lesson": "The figure, with its numbers"})
PAGE = Page(
    "learn",
    lambda: [contents(), html.Div([texts(), bench(), onwards()], id="lesson")],
    JOBS,
    exports=_EXPORTS,
    script=script,
)
