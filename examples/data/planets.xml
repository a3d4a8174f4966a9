<?xml version="1.0" encoding="UTF-8"?>
<!-- Mean radius in km, year in Earth days, and mean distance from the Sun in astronomical units. -->
<table>
  <tr><th>planet</th><th type="categorical">kind</th><th type="numeric">radius</th><th type="numeric">year</th><th type="numeric">distance</th></tr>
  <tr><td>Mercury</td><td>rocky</td><td>2440</td><td>88</td><td>0.39</td></tr>
  <tr><td>Venus</td><td>rocky</td><td>6052</td><td>225</td><td>0.72</td></tr>
  <tr><td>Earth</td><td>rocky</td><td>6371</td><td>365</td><td>1.00</td></tr>
  <tr><td>Mars</td><td>rocky</td><td>3390</td><td>687</td><td>1.52</td></tr>
  <tr><td>Jupiter</td><td>gas giant</td><td>69911</td><td>4333</td><td>5.20</td></tr>
  <tr><td>Saturn</td><td>gas giant</td><td>58232</td><td>10759</td><td>9.54</td></tr>
  <tr><td>Uranus</td><td>ice giant</td><td>25362</td><td>30687</td><td>19.19</td></tr>
  <tr><td>Neptune</td><td>ice giant</td><td>24622</td><td>60190</td><td>30.07</td></tr>
</table>
