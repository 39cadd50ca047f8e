% Support predicates for the dialects with library(clpfd): SICStus and SWI.

label_first_fail(Variables) :-
    labeling([ff], Variables).

% An ascending list as a domain.
set_domain(Set, Domain) :-
    runs(Set, Runs),
    runs_domain(Runs, Domain).

runs_domain([], 1..0).
runs_domain([Low-High|Runs], Domain) :-
    (   Runs == []
    ->  Domain = (Low..High)
    ;   Domain = (Low..High) \/ Rest,
        runs_domain(Runs, Rest)
    ).

% Division that rounds down. In SWI-Prolog, div and // lose solutions among negative values.
floor_quotient(A, B, Quotient) :-
    Remainder #= A mod B,
    exact_quotient(A, B, Remainder, Quotient).

% Division that rounds toward zero. In SWI-Prolog, div and // lose solutions among negative values.
quotient(A, B, Quotient) :-
    Remainder #= A rem B,
    exact_quotient(A, B, Remainder, Quotient).

exact_quotient(A, B, Remainder, Quotient) :-
    abs(Quotient) #=< abs(A),
    Quotient*B #= A - Remainder.

% Root is the square root of Square, rounded down, and 0 if that is negative.
floor_root(Square, Root) :-
    Natural #= max(Square, 0),
    Root #>= 0,
    Root #=< Natural,
    Root*Root #=< Natural,
    Next #= Root + 1,
    Natural #< Next*Next.
