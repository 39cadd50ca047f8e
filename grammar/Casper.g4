// Casper. The last expression of an open form reaches as far right as it can, because repetition is
// greedy.
grammar Casper;
import Text;

model : expr EOF ;

// Where parsing goes on after an error.
rest : expr EOF ;

expr : disjunction (IMPLIES expr)? ;
disjunction : conjunction (OR conjunction)* ;
conjunction : relation (AND relation)* ;
relation : range (arrow=(AMONG | ASSIGN) range | (comparator range)+)? ;
comparator : LESS | AT_MOST | EQUAL | UNEQUAL | AT_LEAST | GREATER ;
range : addition (DOTS addition)? ;
addition : multiplication (operators+=(PLUS | MINUS) multiplication)* ;
multiplication : unary (operators+=(TIMES | DIVIDE | MOD) unary)* ;
unary
  : MINUS unary
  | open
  | atom suffix*
  ;
suffix
  : '[' expr ']'
  | DOT Id
  | '(' (expr (COMMA expr)*)? ')'
  ;

open
  : LET Id parameters? ASSIGN expr IN expr
  | (FORALL | EXISTS | SUM | PRODUCT) Id IN expr COMMA expr
  | IF expr THEN expr ELSE expr
  ;
parameters : '(' (Id (COMMA Id)*)? ')' ;

atom
  : word=(Id | Int | Quoted | FRESH | TRUE | FALSE)
  | (NOT | LENGTH | INF | SUP | ONCE | REF | SOLVE)? '(' expr ')'
  | (PARAMETER | IMPORT) '(' Quoted ')'
  | list
  | record
  ;
list : '[' (expr (BAR Id IN expr | (COMMA expr)+)?)? ']' ;
record : '{' (entry (COMMA entry)*)? '}' ;
entry : Id COLON expr ;

LET : 'let' ;
IN : 'in' ;
FORALL : 'forall' ;
EXISTS : 'exists' ;
SUM : 'sum' ;
PRODUCT : 'product' ;
IF : 'if' ;
THEN : 'then' ;
ELSE : 'else' ;
TRUE : 'true' ;
FALSE : 'false' ;
NOT : 'not' ;
LENGTH : 'length' ;
INF : 'inf' ;
SUP : 'sup' ;
ONCE : 'once' ;
REF : 'ref' ;
SOLVE : 'solve' ;
PARAMETER : 'parameter' ;
IMPORT : 'import' ;
MOD : 'mod' ;
FRESH : '_' ;

IMPLIES : '=>' ;
OR : '\\/' ;
AND : '/\\' ;
AMONG : '<-' ;
ASSIGN : ':=' ;
LESS : '<' ;
AT_MOST : '<=' ;
EQUAL : '=' ;
UNEQUAL : '!=' ;
AT_LEAST : '>=' ;
GREATER : '>' ;
PLUS : '+' ;
MINUS : '-' ;
TIMES : '*' ;
DIVIDE : '/' ;
DOTS : '..' ;
DOT : '.' ;
COLON : ':' ;
COMMA : ',' ;
BAR : '|' ;

Id : [A-Za-z_] [A-Za-z0-9_]* '\''* ;
Int : Digit+ ;
Quoted : '\'' ~['\n]* '\'' | '"' ~["\n]* '"' ;
Comment : ('%' ~'\n'* | '/*' .*? '*/') -> channel(HIDDEN) ;

// No rule accepts these, so the parser reports them in their place.
Foreign : '==' | '<>' | '=<' | '->' | '<=>' | '&&' | '||' | '//' | '...' ;
UnclosedQuote : '\'' ~['\n]* | '"' ~["\n]* ;
UnclosedComment : '/*' (~'*' | '*'+ ~[*/])* '*'* EOF ;
