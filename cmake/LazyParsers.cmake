# Run in the folder of the generated parsers. Before 4.10, ANTLR unpacks the tables of every grammar
# when the program starts, which takes longer than an everyday translation. This moves that work to
# the first use of each.

file(GLOB sources *Lexer.cpp *Parser.cpp)
foreach(source IN LISTS sources)
  file(READ ${source} text)
  string(REGEX REPLACE "\n[A-Za-z]+::Initializer [A-Za-z]+::_init;" "" lazy "${text}")
  if(NOT lazy STREQUAL text)
    string(REGEX REPLACE "( : (Lexer|Parser)\\(input\\) {)" "\\1\n  static const Initializer once;"
      lazy "${lazy}")
    file(WRITE ${source} "${lazy}")
  endif()
endforeach()
