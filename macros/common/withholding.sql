{# §104: what a production-sharing subject is not paid of a month's own `payable - receivable`. #}
{% macro withheld(net, subject) -%}
    {% set applies = subject ~ ".production_sharing and " ~ subject ~ ".kind is distinct from 'settlement_centre'" -%}
    {{ round_to_tiyn('if(' ~ applies ~ ', greatest(-(' ~ net ~ '), 0), 0)') }}
{%- endmacro %}
