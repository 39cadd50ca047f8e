// E. The body of a quantifier reaches as far right as it can, because repetition is greedy.
grammar E;
import Text;

model : given? find? constraints? EOF ;

// Where parsing goes on after an error.
rest
  : model
  | COMMA declaration (COMMA declaration)* find? constraints? EOF
  | (COMMA expr)+ EOF
  ;

given : GIVEN declaration (COMMA declaration)* ;
find : FIND declaration (COMMA declaration)* ;
constraints : SUCH THAT expr (COMMA expr)* ;

declaration : Id (COMMA Id)* COLON domain ;
domain : (ARRAY '[' indices+=range (COMMA indices+=range)* ']' OF)* cell ;
cell : BOOL | INT ('(' range ')')? ;
range : addition DOTS addition ;

expr : implication (IFF implication)* ;
implication : disjunction (IMPLIES disjunction)* ;
disjunction : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation
  : NOT negation
  | (FORALL | EXISTS) binder expr
  | addition (comparator addition)*
  ;
comparator : LESS | AT_MOST | EQUAL | UNEQUAL | AT_LEAST | GREATER ;
binder : Id COLON range DOT ;

addition : multiplication (operators+=(PLUS | MINUS) multiplication)* ;
multiplication : unary (operators+=(TIMES | DIVIDE) unary)* ;
unary
  : (MINUS | ROOT) unary
  | SUM binder addition
  | atom list*
  ;
atom
  : word=(Int | Id | TRUE | FALSE)
  | (BOOL_TO_INT | SQRT)? '(' expr ')'
  | list
  ;
list : '[' expr (COMMA expr)* ']' ;

GIVEN : 'given' ;
FIND : 'find' ;
SUCH : 'such' ;
THAT : 'that' ;
BOOL : 'bool' ;
INT : 'int' ;
ARRAY : 'array' ;
OF : 'of' ;
FORALL : 'forall' | '∀' ;
EXISTS : 'exists' | '∃' ;
SUM : 'sum' | '∑' | 'Σ' ;
TRUE : 'true' | 'T' ;
FALSE : 'false' | 'F' ;
BOOL_TO_INT : 'boolToInt' ;
SQRT : 'sqrt' ;

IFF : '<->' | '↔' ;
IMPLIES : '->' | '→' ;
OR : '\\/' | '∨' ;
AND : '/\\' | '∧' ;
NOT : '!' | '¬' ;
LESS : '<' ;
AT_MOST : '<=' | '≤' ;
EQUAL : '=' ;
UNEQUAL : '!=' | '≠' ;
AT_LEAST : '>=' | '≥' ;
GREATER : '>' ;
PLUS : '+' ;
MINUS : '-' | '−' ;
TIMES : '*' | '∗' ;
DIVIDE : '/' ;
ROOT : '√' ;
DOTS : '..' ;
DOT : '.' ;
COLON : ':' ;
COMMA : ',' ;

Id : (Latin | GreekButSigma | '_') (Latin | Greek | Accent | Digit | [_'′])* ;
Int : Digit+ ;
Comment : '$' ~'\n'* -> channel(HIDDEN) ;

// What other languages write. No rule accepts it.
Foreign : '==' | '<>' | '=<' | '=>' | '<=>' | '&&' | '||' | '//' ;
