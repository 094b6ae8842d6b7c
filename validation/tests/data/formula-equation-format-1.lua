-- An equation of state as release 1.2.0 reads it. Never change this file.
format = 1
title = "van der Waals, by mass"
source = "van der Waals (1873)"
units = { T = "C", rho = "kg/m3", viscosity = "mPa s" }
range = { T = {0, 300}, w = {0, 0.9} }
parameters = { k12 = 0, Tc = {405.4, 647.096} }
gas_constant = 8.314472

local pc, M = { 11.333e6, 22.064e6 }, { 0.01703026, 0.018015268 }
local function root_a(i) return gas_constant * Tc[i] * sqrt(27 / 64 / pc[i]) / M[i] end
local function b(s) return gas_constant / 8 * (s.w * Tc[1] / pc[1] / M[1] + (1 - s.w) * Tc[2] / pc[2] / M[2]) end

function greatest_rho(s) return 1 / b(s) end

function residual(s)
  local r1, r2 = s.w * root_a(1), (1 - s.w) * root_a(2)
  local R = gas_constant / (s.x * M[1] + (1 - s.x) * M[2])
  return -log(1 - b(s) * s.rho) - (r1 ^ 2 + 2 * (1 - k12) * r1 * r2 + r2 ^ 2) * s.rho / (R * (s.T + 273.15))
end

function viscosity_liq(s) return 1.5 - s.T / 100 end
