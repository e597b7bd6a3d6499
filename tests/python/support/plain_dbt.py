"""dbt's own command, spared the garbage collection of objects that live until it ends."""

import gc

gc.disable()

from dbt.cli.main import cli  # noqa: E402

cli()
