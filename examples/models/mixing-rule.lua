-- Peng-Robinson with a k12 that depends on the composition and the temperature. It is fitted to
-- IAPWS-2001 by:
--   ammix fit mixing-rule.lua T=280..480:11 Q=0 x=0.05..0.75:15
title = "PR, k12(x, T)"
units = "si"
parameters = { k0 = -0.269107, kx = -0.0212177, kT = 0.0253151 }

local R = 8.314462618
local ammonia = { Tc = 405.40, pc = 11.333e6, omega = 0.25601 }
local water = { Tc = 647.096, pc = 22.064e6, omega = 0.3443 }

local function a(fluid, T)
  local m = 0.37464 + 1.54226 * fluid.omega - 0.26992 * fluid.omega ^ 2
  return 0.45724 * (R * fluid.Tc) ^ 2 / fluid.pc * (1 + m * (1 - sqrt(T / fluid.Tc))) ^ 2
end

local function b(fluid) return 0.07780 * R * fluid.Tc / fluid.pc end

function residual(s)
  local x, a1, a2 = s.x, a(ammonia, s.T), a(water, s.T)
  local k12 = k0 + kx * x + kT * (s.T - 350) / 100
  local a_mix = x ^ 2 * a1 + 2 * x * (1 - x) * (1 - k12) * sqrt(a1 * a2) + (1 - x) ^ 2 * a2
  local b_mix = x * b(ammonia) + (1 - x) * b(water)
  local u = b_mix * s.rho
  return -log(1 - u) - a_mix / (sqrt(8) * R * s.T * b_mix) * log((1 + (1 + sqrt(2)) * u) / (1 + (1 - sqrt(2)) * u))
end
