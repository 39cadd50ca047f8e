<?xml version="1.0" encoding="UTF-8"?>
<sbml level="2"><model>
  <listOfSpecies><species id="a" name="A" initialAmount="2"/><species id="b"/></listOfSpecies>
  <listOfReactions><reaction id="r" reversible="true">
    <listOfReactants><speciesReference species="a" stoichiometry="2"/></listOfReactants>
    <listOfProducts><speciesReference species="b"/></listOfProducts>
    <listOfModifiers><modifierSpeciesReference species="a"/></listOfModifiers>
  </reaction></listOfReactions>
</model></sbml>
