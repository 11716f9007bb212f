<?xml version="1.0" encoding="UTF-8"?>
<!-- Where do unions of boxes say more about a loop than intervals? -->
<descriptions>
  <all name="loops" xpath="//*[@isLoop]"/>
  <description name="ldd is better" xpath="//*[@isLoop]
    [cs:lt(cs:dom_invariant('ldd', cs:ast(.)), cs:dom_invariant('intervals', cs:ast(.)))]"/>
  <description name="ldd finds nothing" xpath="//*[@isLoop][cs:isTop(cs:dom_invariant('ldd', cs:ast(.)))]"/>
</descriptions>
