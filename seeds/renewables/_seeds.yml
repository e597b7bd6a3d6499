seeds:
  - name: renewable_rules
    description: >-
      How a plant's imbalance is priced under order 112 §132-133. The first row by precedence whose conditions hold
      applies, and an empty condition always holds. `adjusts` says which kWh take the factor once the band is passed.
    config:
      column_types:
        agc_storage: boolean
        signed_from: date
        signed_to: date
        supplying_from: date
        tolerance_share: decimal(9,4)
        shortage_factor: decimal(9,4)
        excess_factor: decimal(9,4)
        valid_from: date
        valid_to: date
        paragraph: varchar
