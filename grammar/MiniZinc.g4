// MiniZinc 2.6, with the tuples and records of 2.7, extended types and union types.
//
// An expression is a flat run of operands and operators, which the front end groups by precedence.
// That keeps nearly every decision to one token of lookahead, and long sums off the stack.
grammar MiniZinc;
import Text;

// A long array of plain literals. The lexer hands it over whole.
tokens { Packed }

model : item? (SEMICOLON item?)* EOF ;
// Where parsing goes on after an error.
rest : model ;
// The inside of "\(...)", or a value in a data file.
lone : expr EOF ;

item
  : keyword=INCLUDE String
  | keyword=ENUM name annotation* (EQUAL expr)?
  | keyword=EXTENDED name EQUAL expr
  | keyword=TYPE name annotation* EQUAL typeInst
  | keyword=SOLVE annotation* (goal=SATISFY | goal=(MINIMIZE | MAXIMIZE) expr)
  | keyword=OUTPUT (ANNOTATE section)? expr
  | name EQUAL expr
  | constraint
  | function
  | declaration
  ;

section : String | '(' expr ')' | name '(' arguments ')' ;
constraint : CONSTRAINT (ANNOTATE String)? expr ;
function
  : (keyword=FUNCTION typeInst COLON | keyword=(PREDICATE | TEST | ANNOTATION))
    (name | operation | NOT) parameters? (ANN COLON captured=Id)? annotation* (EQUAL expr)?
  ;
// With parameters, it is a function without its keyword.
declaration : typeInst COLON name parameters? annotation* (EQUAL expr)? ;
parameters : '(' (parameter (COMMA parameter)* COMMA?)? ')' ;
parameter : typeInst (COLON name annotation*)? ;

typeInst
  : container=ARRAY '[' typeInst (COMMA typeInst)* COMMA? ']' OF typeInst
  | container=LIST OF typeInst
  | qualifiers+=ANY TypeVariable?
  | (qualifiers+=(VAR | PAR))? (qualifiers+=OPT)? (qualifiers+=SET OF)? domain (CONCAT typeInst)?
  ;
// An expression without comparisons, so that `x = ...` can only be an assignment.
domain : operand (arithmetic operand | range operand?)* ;

expr : operand (infix operand | range operand?)* ;
operand : prefix* (atom suffix* | range operand?) ;
prefix : sign=(NOT | PLUS | MINUS) | LET '{' letItem? ((SEMICOLON | COMMA) letItem?)* '}' IN ;
letItem : constraint | declaration ;
suffix : indices | DOT (name | field=(Int | Float)) | ANNOTATE (OUTPUT | atom) | RECIPROCAL ;
indices : '[' expr (COMMA expr)* COMMA? ']' ;
annotation : ANNOTATE (OUTPUT | atom indices*) ;

infix : operation | Backquoted | Id COLON operation | PRDF '(' operation ')' ;
operation
  : arithmetic | IFF | IMPLIES | IMPLIED | OR | XOR | AND | LESS | AT_MOST | GREATER | AT_LEAST | EQUAL
  | UNEQUAL | WEAK_EQUAL | WEAK_UNEQUAL | IN | SUBSET | SUPERSET
  ;
arithmetic
  : UNION | DIFF | SYMDIFF | INTERSECT | PLUS | MINUS | WEAK_PLUS | WEAK_MINUS | TIMES | DIVIDE | DIV
  | MOD | WEAK_TIMES | WEAK_DIVIDE | WEAK_DIV | POWER | CONCAT | DEFAULT
  ;
range : DOTS | DOTS_BELOW | ABOVE_DOTS | BETWEEN_DOTS ;

atom
  : word=(Int | Float | String | TRUE | FALSE | ABSENT | INFINITE | Packed | TypeVariable
         | BOOL | INT | FLOAT | STRING | ANN)
  | (name | BLANK) (open=('(' | Inverse) arguments? ')' ('(' expr (COMMA expr)* ')')?)?
  | predefined
  | open='(' elements ')'
  | open='[' (elements (BAR arguments)?)? ']'
  | open='{' (elements (BAR arguments)?)? '}'
  | OPEN_ROWS (rows BAR? | BAR rows BAR (COMMA BAR rows BAR)* | BAR BAR)? CLOSE_ROWS
  | IF expr THEN expr (ELSEIF expr THEN expr)* (ELSE expr)? ENDIF
  | CASE expr OF (expr ARROW expr SEMICOLON)+ ENDCASE
  | (TUPLE | RECORD) parameters
  ;
predefined : PRDF '(' (operation | NOT) ')' '(' arguments ')' ;
// Also the generators of a comprehension or of a call such as `forall (i in S) (...)`.
arguments : argument (COMMA argument)* COMMA? ;
argument : expr (WHERE expr)? ;
elements : element (COMMA element)* COMMA? ;
element : expr (COLON expr)? ;
rows : row (BAR row)* ;
row : expr (separators+=(COMMA | COLON) expr)* (separators+=(COMMA | COLON))? ;

// `default` and `opt` were names in MiniZinc 1, and the other three still are.
name : Id | QuotedId | DEFAULT | OPT | EXTENDED | ENDCASE | PRDF ;

ANN : 'ann' ;
ANNOTATION : 'annotation' ;
ANY : 'any' ;
ARRAY : 'array' ;
BOOL : 'bool' ;
CASE : 'case' ;
CONSTRAINT : 'constraint' ;
DEFAULT : 'default' ;
ELSE : 'else' ;
ELSEIF : 'elseif' ;
ENDCASE : 'endcase' ;
ENDIF : 'endif' ;
ENUM : 'enum' ;
EXTENDED : 'extended' ;
FALSE : 'false' ;
FLOAT : 'float' ;
FUNCTION : 'function' ;
IF : 'if' ;
INCLUDE : 'include' ;
INFINITE : 'infinity' | '∞' ;
INT : 'int' ;
LET : 'let' ;
LIST : 'list' ;
MAXIMIZE : 'maximize' ;
MINIMIZE : 'minimize' ;
OF : 'of' ;
OPT : 'opt' ;
OUTPUT : 'output' ;
PAR : 'par' ;
PRDF : 'prdf' ;
PREDICATE : 'predicate' ;
RECORD : 'record' ;
SATISFY : 'satisfy' ;
SET : 'set' ;
SOLVE : 'solve' ;
STRING : 'string' ;
TEST : 'test' ;
THEN : 'then' ;
TRUE : 'true' ;
TUPLE : 'tuple' ;
TYPE : 'type' ;
VAR : 'var' ;
WHERE : 'where' ;

IFF : '<->' | '↔' | '⟷' | '⇔' ;
IMPLIES : '->' | '→' | '⇒' ;
IMPLIED : '<-' | '←' | '⇐' ;
OR : '\\/' | '∨' ;
XOR : 'xor' | '⊻' ;
AND : '/\\' | '∧' ;
NOT : 'not' | '¬' ;
LESS : '<' ;
AT_MOST : '<=' | '≤' ;
GREATER : '>' ;
AT_LEAST : '>=' | '≥' ;
EQUAL : '=' | '==' ;
UNEQUAL : '!=' | '≠' ;
WEAK_EQUAL : '~=' ;
WEAK_UNEQUAL : '~!=' ;
IN : 'in' | '∈' ;
SUBSET : 'subset' | '⊆' ;
SUPERSET : 'superset' | '⊇' ;
UNION : 'union' | '∪' ;
DIFF : 'diff' | '∖' ;
SYMDIFF : 'symdiff' ;
INTERSECT : 'intersect' | '∩' ;
DOTS : '..' ;
DOTS_BELOW : '..<' ;
ABOVE_DOTS : '<..' ;
BETWEEN_DOTS : '<..<' ;
PLUS : '+' ;
MINUS : '-' ;
WEAK_PLUS : '~+' ;
WEAK_MINUS : '~-' ;
TIMES : '*' ;
DIVIDE : '/' ;
DIV : 'div' ;
MOD : 'mod' ;
WEAK_TIMES : '~*' ;
WEAK_DIVIDE : '~/' ;
WEAK_DIV : '~div' ;
POWER : '^' ;
RECIPROCAL : '⁻¹' ;
CONCAT : '++' ;

ABSENT : '<>' ;
ANNOTATE : '::' ;
ARROW : '-->' ;
BAR : '|' ;
BLANK : '_' ;
COLON : ':' ;
COMMA : ',' ;
DOT : '.' ;
SEMICOLON : ';' ;
OPEN_ROWS : '[|' ;
CLOSE_ROWS : '|]' ;
OPEN_BRACKET : '[' ;
Inverse : ('^-1' | '⁻¹') ' '* '(' ;

Id : '_'? Letter (Letter | Accent | Digit | '_')* ;
QuotedId : '\'' ~['\n]+ '\'' ;
Backquoted : '`' Id '`' ;
TypeVariable : '$' '$'? Id ;
Int : Digit+ | '0x' Hex+ | '0o' [0-7]+ | '0b' [01]+ ;
Float
  : Digit+ ('.' Digit+ Exponent? | Exponent)
  | '0' [xX] (Hex+ ('.' Hex*)? | '.' Hex+) [pP] [+-]? Digit+
  ;
String : '"' (~["\\\n] | '\\' ~[(\n] | '\\' Bracketed)* '"' ;
UnclosedQuote : '"' ;
Comment : ('%' ~'\n'* | '/*' .*? '*/') -> channel(HIDDEN) ;
UnclosedComment : '/*' ;

// What other languages write. No rule accepts it.
Foreign : '&&' | '=>' | '=<' | '<=>' | '//' ;

fragment Bracketed : '(' (~[()"] | String | Bracketed)* ')' ;
fragment Letter : Latin | Greek ;
fragment Exponent : [eE] [+-]? Digit+ ;
fragment Hex : [0-9a-fA-F] ;
