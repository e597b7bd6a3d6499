models:
  - name: stg_bid_changes
    description: Corrections, cancellations, blocks and splits of bids. One row per change.
  - name: stg_bid_obligations
    description: Who must bid a day ahead, and its minimum power. One row per producer and period.
  - name: stg_bid_volumes
    description: Bids' detailed volumes. One row per bid, activation minute and object.
  - name: stg_ramp_rates
    description: Plants' rates of changing power. One row per plant and period.
  - name: stg_russian_border_terms
    description: The terms of appendix 7's price. One row per zone and hour.
