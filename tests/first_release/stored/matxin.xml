<dictionary><section id="medicine">
<e><p><l>stretcher</l><r>ohatila<s n="sense"/>0</r></p><par n="NN_IZE_ARR"/></e>
</section></dictionary>
