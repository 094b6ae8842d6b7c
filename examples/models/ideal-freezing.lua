-- Ice in equilibrium with an ideal solution, with a constant heat of fusion.
title = "Ideal freezing line"
range = { x = {0, 0.33} }
parameters = { heat_of_fusion = 6010 } -- J/mol

local R = 8.314462618

function freezing_T(s)
  return 1 / (1 / 273.15 - R * log(1 - s.x) / heat_of_fusion)
end
