"""The dbt project as dbt compiled it, rerun straight on DuckDB.

One dbt invocation takes seconds, and most tests only need the models' SQL on other rows. The SQL comes from one real
`dbt build` of every domain on empty inputs.
"""

import hashlib
import json
import shutil
from pathlib import Path, PurePath
from types import SimpleNamespace

import duckdb
from filelock import FileLock

from tengerim.domains import DOMAINS, REGISTRY
from tengerim.engine import runner
from tengerim.home import DATABASE_NAME, Home
from tengerim.ledger.history import land_history
from tengerim.months import Month
from tengerim.project import PROJECT_DIR, declared_sources
from tengerim.sql import connect, identifier, literal, scalar

SETTLED_DOMAINS = [domain.name for domain in DOMAINS if domain != REGISTRY]


class CompiledProject:
    def __init__(self, cache):
        self.folder = cache / _fingerprint()
        with FileLock(cache / "compile.lock"):
            if not (self.folder / "nodes.json").exists():
                for outdated in list(filter(Path.is_dir, cache.iterdir())):
                    shutil.rmtree(outdated)
                _compile(self.folder)
        self.nodes = [SimpleNamespace(**node) for node in json.loads((self.folder / "nodes.json").read_bytes())]

    def run(self, connection, domains, kinds, names=None):
        """Run nodes in dbt's order, and return results shaped like dbt's. What follows an error is skipped."""
        results, broken = [], set()
        for node in self.nodes:
            if node.domain in domains and node.resource_type in kinds and (names is None or node.name in names):
                status, message = ("skipped", "") if broken & set(node.parents) else self._run_node(connection, node)
                if status in ("error", "skipped"):
                    broken.add(node.unique_id)
                results.append(SimpleNamespace(node=node, status=status, message=message, execution_time=0.0))
        return results

    def domains(self):
        return {node.domain for node in self.nodes}

    def upstream(self, domains):
        """The names of these domains' nodes and of all their ancestors."""
        wanted = set()
        for node in reversed(self.nodes):
            if node.resource_type != "test" and (node.domain in domains or node.unique_id in wanted):
                wanted |= {node.unique_id, *node.parents}
        return {node.name for node in self.nodes if node.unique_id in wanted}

    def invoke(self, home, database, domains, arguments):
        """Stands in for `runner.invoke`. Compiled with every domain, it builds some of the others' models too."""
        if arguments[0] == "parse":
            return []
        kinds = {"test": ["test"], "build": ["seed", "model", "test"]}[arguments[0]]
        if "+tag:refusals" in arguments:
            kinds.remove("test")
        with connect(database) as connection:
            if REGISTRY.name not in domains:
                tests = {node.name for node in self.nodes if node.domain in ("common", *domains)}
                return self.run(connection, self.domains(), kinds, tests | self.upstream(["common", *domains]))
            shared = {node.name for node in self.nodes if node.resource_type == "seed" or node.name == "stg_run"}
            return self.run(connection, ["common"], kinds, shared) + self.run(connection, [REGISTRY.name], kinds)

    def _run_node(self, connection, node):
        try:
            if node.resource_type == "test":
                failures = scalar(connection, f"select count(*) from ({node.compiled_code}\n)")
                return (node.failure_status if failures else "pass"), f"{failures} offending rows"
            connection.execute(f"create schema if not exists {identifier(node.schema)}")
            create = f"create or replace {node.relation_kind} {node.relation_name} as"
            if node.resource_type == "seed":
                connection.execute(f"{create} from {literal(self.folder / f'{node.name}.parquet')}")
            elif node.language == "python":
                namespace = {}
                exec(node.compiled_code, namespace)
                dbt = namespace["dbtObj"](lambda relation: connection.sql(f"select * from {relation}"))
                connection.register("result", namespace["model"](dbt, connection))
                connection.execute(f"{create} from result")
                connection.unregister("result")
            else:
                connection.execute(f"{create} {node.compiled_code}")
        except duckdb.Error as error:
            return "error", str(error)
        return "success", ""


def create_empty_inputs(connection, month):
    connection.execute("create schema raw")
    connection.execute("create table raw.run as select ?::date as month", [month.first_day])
    for _, table in declared_sources("_sources.yml"):
        columns = ", ".join(f"{identifier(column['name'])} {column['data_type']}" for column in table["columns"])
        connection.execute(f"create table raw.{table['name']} ({columns}, source_file varchar, source_row integer)")


def _fingerprint():
    digest = hashlib.sha256((PROJECT_DIR / "dbt_project.yml").read_bytes())
    for top in ("macros", "models", "seeds", "tests"):
        for path in sorted((PROJECT_DIR / top).rglob("*")):
            name = path.relative_to(PROJECT_DIR)
            if path.is_file() and not {"python", "unit_tests", "__pycache__"} & set(name.parts):
                digest.update(str(name).encode() + path.read_bytes())
    return digest.hexdigest()[:16]


def _compile(folder):
    folder.mkdir(parents=True)
    home, database, month = Home(folder), folder / DATABASE_NAME, Month(2026, 9)
    with connect(database) as connection:
        create_empty_inputs(connection, month)
        land_history(connection, home, month)
        # Empty inputs are rightly refused, and the checks that say so must not stop the build.
        domains = [domain.name for domain in DOMAINS]
        results = runner.invoke(home, database, domains, ["build", "--exclude-resource-type", "test"])
        problems = [f"{result.node.name}: {result.message}" for result in results if result.status == "error"]
        assert not problems, "\n".join(problems)
        results += runner.invoke(home, database, domains, ["compile", "--select", "resource_type:test"])
        for seed in (result.node for result in results if result.node.resource_type == "seed"):
            connection.execute(f"copy {seed.relation_name} to {literal(folder / f'{seed.name}.parquet')}")
    (folder / "nodes.json").write_text(json.dumps([_describe(result.node) for result in results]), encoding="utf-8")


def _describe(node):
    folders = PurePath(node.original_file_path).parts
    return {
        "unique_id": node.unique_id,
        "name": node.name,
        "domain": folders[2] if folders[0] == "models" else folders[1],
        "resource_type": str(node.resource_type),
        "description": node.description,
        "language": str(getattr(node, "language", "sql")),
        "compiled_code": getattr(node, "compiled_code", None),
        "schema": node.schema,
        "relation_name": node.relation_name,
        "relation_kind": "view" if node.config.materialized == "view" else "table",
        "failure_status": "warn" if str(getattr(node.config, "severity", "")).lower() == "warn" else "fail",
        "parents": list(getattr(node.depends_on, "nodes", [])),
    }
