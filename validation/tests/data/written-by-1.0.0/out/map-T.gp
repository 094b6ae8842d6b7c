# Remakes the figure from the CSV beside this script: run gnuplot on this file.
if (exists("ARG0")) { do for [i=strlen(ARG0):1:-1] { if (ARG0[i:i] eq '/') { cd ARG0[1:i]; break } } }
set encoding utf8
set datafile separator comma
data = './map-T.csv'
at(part, c) = column(1) == part ? column(c) : NaN  # column c, in the rows of one part
set terminal svg size 321,277 font 'Helvetica,10' fontscale 1.3333 linewidth 1.2 dashlength 1.4 background 'white'
set output './map-T.svg'
set border linewidth 0.6
set tics front font ',9' scale 0.7,0.35
set minussign
set pointsize 0.65
set errorbars 0
set clip two
set style textbox opaque noborder margins 0.3,0.3
unset key
set palette defined (-1 '#2166AC', -0.5 '#92C5DE', 0 '#F7F7F7', 0.5 '#F4A582', 1 '#B2182B')
set cbrange [-6:6]
set cbtics 3 offset -0.6,0
set colorbox user origin screen 0.8,0.1571 size screen 0.02941,0.7377
set label '({/:Italic T}_{model} − {/:Italic T}_{ref}) / K' at screen 0.9647,0.526 center rotate by 90
unset logscale x; set xrange [0.3:0.6]; set xtics 0.05; set mxtics 2
x_format = '%h'

set margins at screen 0.2, at screen 0.7765, at screen 0.1571, at screen 0.8948
set label 'Peng-Robinson' at graph 0,1 left offset 0,0.6 font ',9' noenhanced
set label '{/:Italic p} / MPa' at screen 0.03294,0.526 center rotate by 90
unset logscale y; set yrange [1:2]; set ytics 0.2; set mytics 2
y_format = '%h'
set format x x_format; set format y y_format; set xlabel '{/:Italic x}_{NH₃} / (mol/mol)' offset 0,0.5
plot data skip 1 using 2:(at(1,3)):4:5:6:7:8 with boxxyerror lc palette lw 0.4 fs solid notitle
