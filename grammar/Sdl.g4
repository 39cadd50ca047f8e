// SDL, the Structured Declarative Language.
grammar Sdl;
import Text;

model : statement* EOF ;

// Where parsing goes on after an error.
rest : SEMICOLON statement* EOF ;

statement : (record | show | define | guess | deny | denyUnless) SEMICOLON | block ;

record : RECORD Name COLON attribute (COMMA attribute)* ;
attribute : word COLON type=(INT | STR | ANY | Name | Regex) ;
show : SHOW Name (COMMA Name)* ;
define : DEFINE named body ;
guess : GUESS body (bound (AND bound)*)? element+ ;
deny : DENY body (OR pay)? ;
denyUnless : DENY UNLESS named (OR named)* body (OTHERWISE pay)? ;
block : ASP_BLOCK Block ;

named : Name (AS alias)? ;
body : from? (where having? | having where?)? ;
from : FROM source (COMMA source)* ;
source : NOT? named ;
where : WHERE comparison (AND comparison)* ;
comparison : expr comparator expr ;
comparator : EQUAL | UNEQUAL | LESS | AT_MOST | GREATER | AT_LEAST ;
having : HAVING aggregate (AND aggregate)* ;
aggregate : function=(COUNT | SUM | MIN | MAX) '{' tuple (SEMICOLON tuple)* '}' comparator expr ;
tuple : expr (COMMA expr)* from? where? ;
bound : (EXACTLY | AT LEAST | AT MOST) expr ;
element : named from? where? ;
pay : PAY expr AT expr ;

expr : addition (DOTS addition)? ;
addition : multiplication (operators+=(PLUS | MINUS) multiplication)* ;
multiplication : unary (operators+=(TIMES | DIVIDE) unary)* ;
unary : (PLUS | MINUS) unary | Int | String | path | '(' expr ')' | BAR expr BAR ;
path : (Name | alias) (DOT word)* ;

alias : Id | COUNT | SUM | MIN | MAX | INT | STR | ANY | LEAST | MOST | PAY | RECORD | SHOW | GUESS ;
word
  : alias | DEFINE | DENY | UNLESS | OTHERWISE | FROM | WHERE | HAVING | EXACTLY | AT | AS | AND | OR
  | NOT
  ;

RECORD : 'record' ;
SHOW : 'show' ;
DEFINE : 'define' ;
GUESS : 'guess' ;
DENY : 'deny' ;
UNLESS : 'unless' ;
OTHERWISE : 'otherwise' ;
PAY : 'pay' ;
FROM : 'from' ;
WHERE : 'where' ;
HAVING : 'having' ;
EXACTLY : 'exactly' ;
AT : 'at' ;
LEAST : 'least' ;
MOST : 'most' ;
AS : 'as' ;
AND : 'and' ;
OR : 'or' ;
NOT : 'not' ;
COUNT : 'count' ;
SUM : 'sum' ;
MIN : 'min' ;
MAX : 'max' ;
INT : 'int' ;
STR : 'str' ;
ANY : 'any' ;
ASP_BLOCK : '@asp_block' ;

EQUAL : '==' | '=' ;
UNEQUAL : '!=' ;
LESS : '<' ;
AT_MOST : '<=' ;
GREATER : '>' ;
AT_LEAST : '>=' ;
PLUS : '+' ;
MINUS : '-' ;
TIMES : '*' ;
DIVIDE : '/' ;
BAR : '|' ;
DOTS : '..' ;
DOT : '.' ;
COLON : ':' ;
SEMICOLON : ';' ;
COMMA : ',' ;

Name : [A-Z] [a-zA-Z0-9_]* ;
Id : [a-z_] [a-zA-Z0-9_]* ;
Int : Digit+ ;
String : '"' Quoted* '"' ;
Regex : 'r"' Quoted* '"' ;
Block : '$' ~'$'* '$' ;
Comment : ('--' ~'\n'* | '/*' .*? '*/') -> channel(HIDDEN) ;

UnclosedQuote : '"' Quoted* ;
UnclosedComment : '/*' ;
// What other languages write. No rule accepts it.
Foreign : '<>' | '=<' | '=>' | '&&' | '//' | ':-' ;

fragment Quoted : ~["\\\n] | '\\' ~'\n' ;
