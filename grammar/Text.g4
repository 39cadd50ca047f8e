// What every language says about characters. Imported rules come last, so they yield to the others.
lexer grammar Text;

// Includes the non-breaking and invisible spaces that come with text pasted from a document.
Layout : [ \t\n\r\f\u000B\u00A0\u2000-\u200B\u2028\u2029\u202F\u205F\u2060\u3000\uFEFF]+ -> skip ;

// No rule accepts it, so the parser reports it in its place among the other errors.
Stray : . ;

fragment Digit : [0-9] ;
fragment Latin : [a-zA-Z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u1E00-\u1EFF] ;
fragment Greek : GreekButSigma | '\u03A3' ;
fragment GreekButSigma : [\u00B5\u0386\u0388-\u03A1\u03A4-\u03F5\u03F7-\u03FF\u1F00-\u1FFC] ;
fragment Accent : [\u0300-\u036F] ;
