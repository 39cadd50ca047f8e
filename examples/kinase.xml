<?xml version="1.0" encoding="UTF-8"?>
<!-- A kinase binds a protein and releases it marked; a phosphatase takes the mark off. -->
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model id="kinase_cycle">
    <listOfCompartments>
      <compartment id="cell"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="protein" compartment="cell"/>
      <species id="kinase" compartment="cell"/>
      <species id="complex" compartment="cell"/>
      <species id="marked" compartment="cell"/>
      <species id="phosphatase" compartment="cell"/>
    </listOfSpecies>
    <listOfReactions>
      <reaction id="bind" reversible="true">
        <listOfReactants>
          <speciesReference species="protein"/>
          <speciesReference species="kinase"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="complex"/>
        </listOfProducts>
      </reaction>
      <reaction id="release" reversible="false">
        <listOfReactants>
          <speciesReference species="complex"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="marked"/>
          <speciesReference species="kinase"/>
        </listOfProducts>
      </reaction>
      <reaction id="unmark" reversible="false">
        <listOfReactants>
          <speciesReference species="marked"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="protein"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="phosphatase"/>
        </listOfModifiers>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
