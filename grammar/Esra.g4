// ESRA. One token decides every choice, so parsing is linear. To keep it so, patterns are parsed as
// expressions, and a few forms are accepted here and refused with a better message afterwards.
grammar Esra;
import Text;

model : section* goal EOF ;

// Where parsing goes on after an error.
rest : model | (AND | SUCH THAT) expr EOF ;

section
  : DOM domainDeclaration (',' domainDeclaration)*
  | (CST | VAR) typedDeclaration (',' typedDeclaration)*
  ;
domainDeclaration : Id (EQUAL domain)? ;
typedDeclaration : Id (',' Id)* (EQUAL value=domain)? COLON type=domain ;

goal
  : SOLVE constraint=expr
  | (MINIMISE | MAXIMISE) cost=expr SUCH THAT constraint=expr
  ;

expr : implication (IFF implication)* ;
implication : disjunction (operators+=(IMPLIES | IMPLIED) disjunction)* ;
disjunction : conjunction (OR conjunction)* ;
conjunction : atom (AND atom)* ;
atom
  : FORALL '(' quantifier ')' atom
  | EXISTS '(' quantifier ')' atom?
  | domain (comparator domain)*
  ;
comparator : LESS | AT_MOST | EQUAL | UNEQUAL | AT_LEAST | GREATER ;

domain : product suffix* ;
suffix : (TOTAL | PARTIAL) product | '[' multiplicities ;
multiplicities
  : (TOTAL | PARTIAL) right=range? ']' product
  | CROSS right=range? ']' product
  | left=range (']' | CROSS right=range? ']' product)
  ;
product : range (CROSS range)* ;
range : addition (DOTS addition)? ;

addition : multiplication (operators+=(PLUS | MINUS) multiplication)* ;
multiplication : unary (operators+=(TIMES | DIVIDE | MODULO) unary)* ;
unary
  : (MINUS | ABS | CARD) unary
  | SUM '(' quantifier ')' unary
  | primary
  ;
primary
  : word=(Int | Quoted | TRUE | FALSE | INF | SUP | NAT | INT)
  | name=Id (tuple | word=(Id | Int | Quoted))?
  | tuple
  | COUNT '(' range ')' '(' quantifier ')'
  | set
  ;
tuple : '(' expr (',' expr)* ')' ;
set : '{' (expr ((',' expr)+ | BAR quantifier | COLON domain BAR expr)?)? '}' ;

quantifier : binder ((',' | AND) binder)* (BAR expr)? ;
binder : addition (comparator addition | (('&' | ',') addition)+)? COLON domain ;

DOM : 'dom' ;
CST : 'cst' ;
VAR : 'var' ;
SOLVE : 'solve' ;
MINIMISE : 'minimise' | 'minimize' ;
MAXIMISE : 'maximise' | 'maximize' ;
SUCH : 'such' ;
THAT : 'that' ;
FORALL : 'forall' | '∀' ;
EXISTS : 'exists' | '∃' ;
COUNT : 'count' ;
SUM : 'sum' | '∑' ;
CARD : 'card' ;
ABS : 'abs' ;
TRUE : 'true' ;
FALSE : 'false' ;
INF : 'inf' ;
SUP : 'sup' ;
NAT : 'nat' | 'ℕ' ;
INT : 'int' | 'ℤ' ;

IFF : '<=>' | '⇔' ;
IMPLIES : '=>' | '⇒' ;
IMPLIED : '<=' | '⇐' ;
OR : '\\/' | '∨' ;
AND : '/\\' | '∧' ;
LESS : '<' ;
AT_MOST : '=<' | '≤' ;
EQUAL : '=' ;
UNEQUAL : '!=' | '≠' ;
AT_LEAST : '>=' | '≥' ;
GREATER : '>' ;
TOTAL : '->' | '→' | '⟶' ;
PARTIAL : '+>' | '⇸' | '↛' ;
CROSS : '#' | '×' ;
DOTS : '..' | '...' | '…' ;
PLUS : '+' ;
MINUS : '-' | '−' ;
TIMES : '*' ;
DIVIDE : '/' ;
MODULO : '%' ;
COLON : ':' ;
BAR : '|' ;

Id : (Latin | Greek) (Latin | Greek | Accent | Digit | '_')* ;
Int : Digit+ ;
Quoted : '\'' (~['\n] | '\'\'')* '\'' ;
Comment : ('//' ~'\n'* | '/*' .*? '*/') -> channel(HIDDEN) ;

// No rule accepts these. Foreign is what other languages write.
Foreign : '==' | '<>' | '&&' | '||' | '<->' | Digit+ '.' Digit+ ;
UnclosedQuote : '\'' (~['\n] | '\'\'')* ;
UnclosedComment : '/*' (~'*' | '*'+ ~[*/])* '*'* EOF ;
