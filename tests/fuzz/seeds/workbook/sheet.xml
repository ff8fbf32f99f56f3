<w><sheetData>
<row r="2"><c r="B2" t="s"><v>0</v></c><c t="str"><v>y</v></c><c t="str"><v>z</v></c><c t="s"><v>1</v></c><c t="str"><v>tall</v></c></row>
<row><c/><c><v>5</v></c><c><v>5</v></c><c><v>5</v></c><c><f>1+1</f><v>2.5</v></c><c s="2"><v>48000.5</v></c></row>
<row r="5"><c/><c><v>5</v></c><c><v>5</v></c><c><v>15</v></c><c t="str"><v>-1,5</v></c><c s="1"><v>0.5</v></c><c t="e"><v>#N/A</v></c></row>
<row><c/><c t="str"><v>Total</v></c><c><v>1</v></c></row>
</sheetData></w>
