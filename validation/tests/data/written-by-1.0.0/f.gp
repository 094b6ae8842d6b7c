# Remakes the figure from the CSV beside this script: run gnuplot on this file.
if (exists("ARG0")) { do for [i=strlen(ARG0):1:-1] { if (ARG0[i:i] eq '/') { cd ARG0[1:i]; break } } }
set encoding utf8
set datafile separator comma
data = './f.csv'
at(part, c) = column(1) == part ? column(c) : NaN  # column c, in the rows of one part
set terminal cairolatex pdf size 8.5cm,7.74cm font ',10' linewidth 1.8 dashlength 0.9 pointscale 0.75 header '\small'
set output './f.tex'
set border linewidth 0.6
set tics front font ',9' scale 0.7,0.35
set minussign
set pointsize 0.55
set errorbars 0
set clip two
set style textbox opaque noborder margins 0.3,0.3
unset key
set key at screen 0.03529,0.9935 left top Left reverse vertical maxrows 1 samplen 2.2 spacing 1.15 font ',9' noenhanced
unset logscale x; set xrange [300:310]; set xtics 2; set mxtics 2
x_format = '$%h$'

set margins at screen 0.2, at screen 0.9471, at screen 0.1486, at screen 0.8463
set label 'p = 5 MPa, x = 0.5' at graph 0,1 left offset 0,0.6 font ',9' noenhanced
set label '\textit{$\rho$} / (mol/dm\textsuperscript{3})' at screen 0.03294,0.4974 center rotate by 90
unset logscale y; set yrange [46.7:47.3]; set ytics 0.1; set mytics 2
y_format = '$%h$'
set format x x_format; set format y y_format; set xlabel '\textit{T} / K' offset 0,0.5
plot data skip 1 using 2:(at(1,3)) with lines lc '#000000' lw 1 dt solid notitle, \
     keyentry with lines lc '#000000' lw 1 dt solid title 'IAPWS-2001'
