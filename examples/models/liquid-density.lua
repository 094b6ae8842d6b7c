-- The density of the liquid alone, which does not depend on the pressure. Which states are liquid
-- is left to the base. It is fitted to IAPWS-2001 by:
--   ammix fit liquid-density.lua T=280..370:10 Q=0 w=0..1:21 --property rho_liq
title = "Liquid density"
units = { T = "C", rho = "kg/m3" }
range = { T = {5, 100} }
base = "iapws2001"
parameters = {
  c0 = {997.8247, -289.6596, -6.556271, -68.75955},
  c1 = {-11.93297, -160.4254, -2.750352, 60.14032},
  c2 = {-31.24037, 19.62533, 100.1755, -147.7086},
}

function cubic(c, w)
  return c[1] + c[2] * w + c[3] * w^2 + c[4] * w^3
end

function rho_liq(s)
  local t = s.T / 100
  return cubic(c0, s.w) + cubic(c1, s.w) * t + cubic(c2, s.w) * t^2
end
