"""The capacity market's inputs. The failures that lower the ten coefficients are spread over the plants."""

from tengerim.generate.capacity.contracts import write_contracts
from tengerim.generate.capacity.events import write_orders, write_outages, write_violations
from tengerim.generate.capacity.heat import write_heat_plants
from tengerim.generate.capacity.hourly import write_control_loads, write_statements
from tengerim.generate.capacity.producers import make_producers
from tengerim.generate.market import Market
from tengerim.generate.tables import Tables


def write_tables(market: Market, tables: Tables) -> None:
    producers = make_producers(market)
    write_contracts(market, producers, tables)
    write_statements(market, producers, tables)
    write_control_loads(market, producers, tables)
    write_outages(market, producers, tables)
    write_orders(market, producers, tables)
    write_violations(market, producers, tables)
    write_heat_plants(market, producers, tables)
