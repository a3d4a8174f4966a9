<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up figures. -->
<harvest season="Winter">
  <crate fruit="Kumquat" kg="12.5"/>
  <crate fruit="Pomelo" kg="1040"/>
  <crate fruit="Limón" kg="86.25"/>
  <crate fruit="Kumquat" kg="310"/>
  <crate fruit="Yuzu" kg="48"/>
  <crate fruit="Limón" kg="412"/>
</harvest>
