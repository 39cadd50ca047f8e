person(ann; bo; cy; dee; eli; fay).

knows(person(ann), person(bo; cy; dee)).
knows(person(bo), person(cy; dee; eli)).
knows(person(cy), person(dee)).
knows(person(eli), person(fay)).
knows(person(fay), person(ann)).
