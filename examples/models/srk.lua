-- Soave, Chem. Eng. Sci. 27, 1197 (1972). It equals the built-in model srk:k12=-0.29676.
title = "SRK as a file"
units = "si"
parameters = { k12 = -0.29676 }

local R = 8.314462618
local ammonia = { Tc = 405.40, pc = 11.333e6, omega = 0.25601 }
local water = { Tc = 647.096, pc = 22.064e6, omega = 0.3443 }

local function a(fluid, T)
  local m = 0.480 + 1.574 * fluid.omega - 0.176 * fluid.omega ^ 2
  local alpha = (1 + m * (1 - sqrt(T / fluid.Tc))) ^ 2
  return (R * fluid.Tc) ^ 2 / fluid.pc / (9 * (2 ^ (1 / 3) - 1)) * alpha
end

local function b(s)
  return (2 ^ (1 / 3) - 1) / 3 * R * (s.x * ammonia.Tc / ammonia.pc + (1 - s.x) * water.Tc / water.pc)
end

function greatest_rho(s) return 1 / b(s) end

function residual(s)
  local a1, a2, x = a(ammonia, s.T), a(water, s.T), s.x
  local mixed = x ^ 2 * a1 + 2 * x * (1 - x) * (1 - k12) * sqrt(a1 * a2) + (1 - x) ^ 2 * a2
  return -log(1 - b(s) * s.rho) - mixed / (R * s.T * b(s)) * log(1 + b(s) * s.rho)
end
