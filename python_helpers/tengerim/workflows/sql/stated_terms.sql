-- Keeps what a statement shows of the market's hours, which holds whatever the participant does differently.

update raw.market_hours as hours
set cost_share_price = stated.cost_share_price, equilibrium_coefficient = stated.equilibrium_coefficient
from intermediate.int_balancing__stated_terms as stated
where hours.zone = stated.zone and hours.date = stated.operating_date and hours.hour = stated.hour
