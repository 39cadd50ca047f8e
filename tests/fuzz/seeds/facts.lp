% Facts.
town("ely"; "st ives").
%* A block. *%
road(town("ely"), town("st ives"), 1..3, town("ely")).
road(town("ely"), town("ely"), -2, "a\"b").
