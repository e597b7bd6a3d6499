models:
  - name: stg_domains
    description: Which optional domains are settled. One row. A domain that is not comes to empty marts.
