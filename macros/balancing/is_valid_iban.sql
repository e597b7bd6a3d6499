{# ISO 13616: with its first four characters moved to the end, and A to Z as 10 to 35, it leaves 1 modulo 97. #}
{% macro is_valid_iban(iban) -%}
    case
        when regexp_full_match({{ iban }}, '[A-Z]{2}[0-9]{2}[A-Z0-9]{11,30}')
            then list_reduce(
                [
                    strpos('0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ', letter) - 1
                    for letter in string_split({{ iban }}[5:] || {{ iban }}[:4], '')
                ],
                lambda rest, worth: (rest * if(worth > 9, 100, 10) + worth) % 97
            ) = 1
        else false
    end
{%- endmacro %}
