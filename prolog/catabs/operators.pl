:- module(catabs_operators,
          [ op(1150, fx, type), op(1150, fx, pred), op(1150, fx, mode), op(1150, fx, cata),
            op(1150, fx, cata_abs), op(1150, fx, spec), op(1150, fx, query),
            op(1140, xfx, ==>),
            op(1130, xfx, --->),
            op(1105, xfx, =>),
            op(740, xfy, v),
            op(720, xfy, &),
            op(500, yfx, #),
            op(300, fy, ~)
          ]).

/** <module> The operators of the input language

For writing problems as lists of terms, and for printing results as they would stand in a file.
library(catabs) does not import them, because => here replaces SWI-Prolog's own in the importing module.
*/
