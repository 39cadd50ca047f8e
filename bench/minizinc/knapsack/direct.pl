% The knapsack of model.mzn and data.dzn. Run: swipl -g main -t halt direct.pl
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).

main :-
    worth(Worths),
    same_length(Worths, Taken),
    Taken ins 0..1,
    findall(Uses-Capacity, resource(Uses, Capacity), Resources),
    maplist(fits(Taken), Resources),
    scalar_product(Worths, Taken, #=, Worth),
    once(labeling([down, max(Worth)], Taken)),
    format('taken = ~w~ncost: ~d~n', [Taken, Worth]).

fits(Taken, Uses-Capacity) :-
    scalar_product(Uses, Taken, #=<, Capacity).

worth([60, 59, 59, 56, 54, 48, 47, 46, 43, 41, 39, 39, 38, 33, 31, 30, 29, 29, 28, 25, 25, 21, 15, 14]).

resource([4, 17, 14, 6, 25, 11, 5, 30, 16, 14, 2, 22, 3, 25, 18, 19, 26, 29, 27, 11, 11, 23, 12, 20], 156).
resource([16, 19, 26, 15, 3, 27, 3, 9, 16, 23, 22, 3, 2, 24, 23, 10, 21, 19, 22, 27, 15, 10, 23, 13], 156).
resource([29, 22, 12, 1, 15, 12, 6, 20, 4, 16, 2, 7, 25, 10, 5, 24, 8, 13, 13, 30, 28, 16, 3, 6], 130).
