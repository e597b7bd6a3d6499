"""The act of coefficients, the heat-and-power calculation and the actual balance."""

from tengerim.documents.capacity.act import ACT
from tengerim.documents.capacity.balance import ACTUAL_BALANCE
from tengerim.documents.capacity.heat import HEAT_VOLUMES

DOCUMENTS = [ACT, HEAT_VOLUMES, ACTUAL_BALANCE]
