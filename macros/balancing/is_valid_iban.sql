{# ISO 13616: with its first four characters moved to the end, and A to Z as 10 to 35, it leaves 1 modulo 97. #}
{% macro is_valid_iban(iban) -%}
    case
        -- Kazakhstan's have 20 characters, and so fit a hugeint.
        when regexp_full_match({{ iban }}, 'KZ[0-9]{5}[A-Z0-9]{13}')
            then cast(array_to_string([
                strpos('0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ', letter) - 1
                for letter in string_split(substr({{ iban }}, 5) || substr({{ iban }}, 1, 4), '')
            ], '') as hugeint) % 97 = 1
        else false
    end
{%- endmacro %}
