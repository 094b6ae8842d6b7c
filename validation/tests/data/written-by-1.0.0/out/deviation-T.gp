# Remakes the figure from the CSV beside this script: run gnuplot on this file.
if (exists("ARG0")) { do for [i=strlen(ARG0):1:-1] { if (ARG0[i:i] eq '/') { cd ARG0[1:i]; break } } }
set encoding utf8
set datafile separator comma
data = './deviation-T.csv'
at(part, c) = column(1) == part ? column(c) : NaN  # column c, in the rows of one part
set terminal svg size 321,293 font 'Helvetica,10' fontscale 1.3333 linewidth 1.2 dashlength 1.4 background 'white'
set output './deviation-T.svg'
set border linewidth 0.6
set tics front font ',9' scale 0.7,0.35
set minussign
set pointsize 0.65
set errorbars 0
set clip two
set style textbox opaque noborder margins 0.3,0.3
unset key
set key at screen 0.03529,0.9935 left top Left reverse vertical maxrows 1 samplen 2.2 spacing 1.15 font ',9' noenhanced
set arrow from graph 0, first 0 to graph 1, first 0 nohead front linecolor 'black' linewidth 0.5
unset logscale x; set xrange [0.25:0.65]; set xtics 0.1; set mxtics 2
x_format = '%h'

set margins at screen 0.2, at screen 0.9471, at screen 0.1486, at screen 0.8463
set label 'Peng-Robinson' at graph 0,1 left offset 0,0.6 font ',9' noenhanced
set label '({/:Italic T}_{model} − {/:Italic T}_{ref}) / K' at screen 0.03294,0.4974 center rotate by 90
unset logscale y; set yrange [-6:6]; set ytics 2; set mytics 2
y_format = '%h'
pin(y) = y > 6 ? 6 : y < -6 ? -6 : y  # a point off the scale goes on the frame
set format x x_format; set format y y_format; set xlabel '{/:Italic x}_{NH₃} / (mol/mol)' offset 0,0.5
plot data skip 1 using 2:(pin(at(1,3))) with points lc '#0072B2' lw 0.6 pt 7 notitle, \
     keyentry with points lc '#000000' lw 0.6 pt 7 title 'in range'
