-- A whole equation of state: its residual Helmholtz energy over RT.
title = "van der Waals"
units = "si"
parameters = { k12 = 0 }
local R = 8.314462618
local function a(Tc, pc) return 27 / 64 * (R * Tc) ^ 2 / pc end
local a1, a2 = a(405.4, 11.333e6), a(647.096, 22.064e6)
local function b(s) return R / 8 * (s.x * 405.4 / 11.333e6 + (1 - s.x) * 647.096 / 22.064e6) end

function greatest_rho(s) return 1 / b(s) end
function residual(s)
  local mixed = s.x ^ 2 * a1 + 2 * s.x * (1 - s.x) * (1 - k12) * sqrt(a1 * a2) + (1 - s.x) ^ 2 * a2
  return -log(1 - b(s) * s.rho) - mixed * s.rho / (R * s.T)
end
