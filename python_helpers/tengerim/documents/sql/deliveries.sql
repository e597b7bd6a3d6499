-- Each of `invoices` as a delivery, from its seller to its buyer.

select
    invoices.*,
    if(issued_by = 'centre', centre.subject_id, invoices.subject_id) as sender_id,
    if(issued_by = 'centre', invoices.subject_id, centre.subject_id) as receiver_id,
    strftime(invoices.month, '%Y-%m') || if(issued_by = 'centre', '/C/', '/S/') || invoices.subject_id as paper,
    last_day(invoices.month) as delivered_on
from invoices
inner join marts.dim_subjects as centre on invoices.month = centre.month and centre.kind = 'settlement_centre'
