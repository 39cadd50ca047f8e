% Translated from names.esra by calque. To run:
%   clingo asp.lp

% Names that are keywords of a target, or need quotes in it.

words(1..5).
words_name(1,"not"). words_name(2,"dark blue"). words_name(3,"it's"). words_name(4,"Gävle").
words_name(5,"Upper").
{ output(Output) : words(Output) } = 1.
{ is(Is) : words(Is) } = 1.

:- output(Output), is(Is), Output >= Is.

:- output(1).

:- is(5).

#show.
#show output(OutputName) : output(Output), words_name(Output,OutputName).
#show is(IsName) : is(Is), words_name(Is,IsName).
