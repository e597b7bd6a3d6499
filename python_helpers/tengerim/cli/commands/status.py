from tengerim.cli._formats import Format, FormatOption
from tengerim.cli.options import DEFAULT_HOME, HomeOption
from tengerim.warehouse import Warehouse


def status(home: HomeOption = DEFAULT_HOME, output: FormatOption = Format.TABLE) -> None:
    """Show each month's draft and versions, and whether it is closed, stale or withdrawn."""
    from tengerim.ledger import _json, reports

    warehouse = Warehouse(home, verbose=True)
    with output.language():
        months = warehouse.status()
    if output is Format.JSON:
        _json.show_overview(months)
    else:
        reports.show_overview(warehouse.home, months)
