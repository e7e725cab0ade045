"""Writes all that is derived from the runs: the CSV files, tables, figures and report.html."""

from pathlib import Path

import jinja2

from .answer import answer
from .belief_figures import draw_beliefs
from .beliefs import Beliefs, load_beliefs, write_detection
from .by_model import by_model_table, write_by_model
from .canvas import Canvas, Picture
from .columns import MEANINGS
from .comparison import compare
from .confirmation import Confirmation, load_confirmation
from .confirmation_figure import draw_confirmation
from .csv_files import write_comparisons, write_confirmation, write_means, write_runs
from .derived import derived_differences
from .details import Details
from .errors import StudyFailure
from .failed_deals import draw_failed_deals
from .figures import MOST_PANELS, Figures
from .idle_keys import idle_keys
from .idle_results import idle_in_results
from .law import law_answer
from .metrics import column_of
from .plan import Plan
from .results import Results, load_results
from .run_warnings import Warnings, confirming_warnings, program_warnings
from .store import Store, write_atomically
from .study import EVERYTHING, conditions_of
from .tables import condition_table, confirmation_table, overall_table, settings_table, write_table
from .verdict import verdict

MOST_CONDITIONS = 500  # Beyond this, a table by condition is for results.csv alone.
MOST_FAILURES = 50


def write_report(plan: Plan, store: Store) -> tuple[str, Warnings, int]:
    """Returns the answer with its notes, the warnings, and the number of runs that are missing."""
    study = plan.study
    conditions = conditions_of(study)
    drawn = {cell for cells in list(conditions.values())[:MOST_PANELS] for cell in cells}
    results = load_results(plan, store, drawn)
    store.remove_outputs()
    write_runs(results, store.folder)
    if not results.seconds:
        raise StudyFailure(f"no run has finished; the first says: {results.failures[0].cause}")
    write_means(results, store.folder)
    details = Details(plan, store, results)
    joined = details.join()
    cells = [cell for cells in conditions.values() for cell in cells]
    beliefs = load_beliefs(details, set(cells[:MOST_PANELS]))
    if beliefs.detection:
        write_detection(beliefs, results, store.folder)

    main = results.metrics[0]
    overall = compare(results, main, {EVERYTHING: list(range(len(study.cells)))})
    tested = conditions if 1 < len(conditions) <= MOST_CONDITIONS else {}
    standings = {metric: compare(results, metric, tested) for metric in results.metrics if tested}
    write_comparisons(standings | {main: overall | standings.get(main, {})}, store.folder)
    if study.report.compare:
        tables = [overall_table(results, overall[EVERYTHING]),
                  *(condition_table(results, metric, each) for metric, each in standings.items())]
    else:
        tables = [settings_table(results, conditions)]
    by_condition, by_model = tables[1:], by_model_table(results)
    if results.by_model:
        write_by_model(results, store.folder)
    tables += [by_model] if by_model else []
    confirmation = None
    if again := plan.confirming:
        confirmation = load_confirmation(plan, again, store, results, standings.get(main, {}))
        write_confirmation(confirmation, store.folder)
        tables.append(confirmation_table(results, confirmation))
    for number, table in enumerate(tables, 1):
        table.name = f"table-{number:02d}"
        write_table(table, store.folder / "tables")

    text = law_answer(results)
    if study.report.compare or not text or main != "asked_mean":
        lead = answer(results, overall[EVERYTHING], standings.get(main, {}))
        text = f"{text} {lead}".lstrip()
    warnings = (run_warnings(results) | idle_keys(study, [cell.key for cell in plan.cells])
                | idle_in_results(results))
    answers, failures = [text], results.failures
    if again and confirmation:
        answers.append(verdict(results, confirmation))
        failures = failures + confirmation.results.failures
        warnings |= confirming_warnings(run_warnings(confirmation.results), warnings,
                                        again.left_out)
    lead_figures, sections = _draw(results, beliefs, confirmation, store.folder)
    fixed = {flag: value for flag, value in study.cells[0].flags.items()
             if all(cell.flags.get(flag) == value for cell in study.cells)}
    render(
        "report.html", store,
        study=study, answers=answers, tables=tables, lead=lead_figures, sections=sections,
        conditions=len(conditions), most_panels=MOST_PANELS, fixed=fixed, results=results,
        warnings=list(warnings.values()), confirmation=confirmation, by_condition=by_condition,
        by_model=by_model, joined=joined,
        failures=failures[:MOST_FAILURES], example=plan.job(plan.cells[0], study.seeds[0]))
    return "\n".join([*answers, *results.notes]), warnings, len(failures)


def _definitions(results: Results) -> dict[str, str]:
    """By label, what the monitor's columns among the metrics mean."""
    columns = map(column_of, results.metrics) if "lookups" in results.summaries else []
    return {f"{results.glossary.name(column)} ({column})": MEANINGS[column].replace("``", "")
            for column in columns if column in MEANINGS}


def render(template: str, store: Store, **values: object) -> None:
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(Path(__file__).parent),
                                     autoescape=True, undefined=jinja2.StrictUndefined)
    environment.filters["definitions"] = _definitions
    write_atomically(store.folder / "report.html",
                     environment.get_template(template).render(**values))


def run_warnings(results: Results) -> Warnings:
    finished = {cell for cell, _ in results.seconds}
    return (derived_differences(results.study, results.derived)
            | program_warnings(results.study, results.warnings, finished, by_run=True))


def _draw(results: Results, beliefs: Beliefs, confirmation: Confirmation | None,
          folder: Path) -> tuple[list[Picture], dict[str, list[Picture]]]:
    """The figures that lead the report, and the others by section."""
    study, canvas = results.study, Canvas(folder / "figures")
    figures = Figures(results, canvas)
    main = results.metrics[0]
    lead = [picture for dimension in study.axes for picture in figures.overview(dimension)]
    confirmed = draw_confirmation(results, confirmation, canvas) if confirmation else []
    failed = draw_failed_deals(results, canvas)
    law = figures.query_cost()
    sections = {
        "Confirmation": confirmed,
        "Why deals failed": failed,
        "Query cost against the law": law,
        "Over time": [] if law else figures.over_time(main),
        "By parameter": [picture for dimension in study.dimensions
                         if dimension != study.report.compare
                         for picture in figures.over_parameter(main, dimension)],
        "Cost": figures.against_bytes(main) + figures.latency(),
        **draw_beliefs(beliefs, study, canvas),
    }
    return lead, {title: pictures for title, pictures in sections.items() if pictures}
